package dev.cordon.jdk.wire;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A message that is being written, and then sent piece by piece. {@link WireIn} reads it. */
public final class WireOut {
  private static final int PAGE_BYTES = 4096;

  private final Deque<MemorySegment> pieces = new ArrayDeque<>();
  private ByteBuffer page = ByteBuffer.allocate(0);

  private ByteBuffer room(int countBytes) {
    if (page.remaining() < countBytes) {
      endPiece();
      page = ByteBuffer.allocate(PAGE_BYTES).order(ByteOrder.nativeOrder());
    }
    return page;
  }

  private void endPiece() {
    if (page.position() > 0) {
      pieces.add(MemorySegment.ofBuffer(page.slice(0, page.position())));
      page = page.slice().order(ByteOrder.nativeOrder());
    }
  }

  public WireOut putInt(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  public WireOut putLong(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  public WireOut putFloat(float value) {
    return putInt(Float.floatToRawIntBits(value));
  }

  public WireOut putFlag(boolean value) {
    return putInt(value ? 1 : 0);
  }

  public WireOut putChoice(Enum<?> value) {
    return putText(value.name());
  }

  public WireOut putText(String text) {
    return putInt(text.length()).putAll(MemorySegment.ofArray(text.toCharArray()));
  }

  public WireOut putBytes(byte[] values) {
    return putInt(values.length).putAll(MemorySegment.ofArray(values));
  }

  public WireOut putInts(int... values) {
    return putInt(values.length).putAll(MemorySegment.ofArray(values));
  }

  public <T> WireOut putNullable(@Nullable T value, Consumer<T> put) {
    putFlag(value != null);
    if (value != null) {
      put.accept(value);
    }
    return this;
  }

  public <T> WireOut putList(Collection<T> values, Consumer<T> put) {
    putInt(values.size());
    values.forEach(put);
    return this;
  }

  /** Adds memory without its length. A large one isn't copied, so it must not change until sent. */
  public WireOut putAll(MemorySegment memory) {
    if (memory.byteSize() <= PAGE_BYTES) {
      int countBytes = (int) memory.byteSize();
      MemorySegment.ofBuffer(room(countBytes)).copyFrom(memory);
      page.position(page.position() + countBytes);
    } else {
      endPiece();
      pieces.add(memory);
    }
    return this;
  }

  /** Moves what another message holds to the end of this one. */
  public WireOut append(WireOut other) {
    endPiece();
    other.endPiece();
    pieces.addAll(other.pieces);
    other.pieces.clear();
    return this;
  }

  /** Takes the next bytes out. There are none when all has been sent. */
  public MemorySegment take(int mostBytes) {
    endPiece();
    MemorySegment first = pieces.poll();
    if (first == null) {
      return MemorySegment.ofArray(new byte[0]);
    }
    if (first.byteSize() > mostBytes) {
      pieces.push(first.asSlice(mostBytes));
      return first.asSlice(0, mostBytes);
    }
    return first;
  }
}
