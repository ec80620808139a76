package dev.cordon.jdk.wire;

import dev.cordon.media.MediaException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a {@link WireOut} wrote. All that it allocates counts against a budget. A message that
 * breaks the form gives an {@link IllegalArgumentException}.
 */
public final class WireIn {
  /** About what an object and the reference to it take. */
  private static final int ELEMENT_BYTES = 32;

  private final Supplier<MemorySegment> pieces;
  private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.nativeOrder());
  private final MemorySegment numberMemory = MemorySegment.ofBuffer(number);
  private MemorySegment piece = MemorySegment.ofArray(new byte[0]);
  private long budgetBytes;

  /** Reads pieces up to an empty one. */
  public WireIn(Supplier<MemorySegment> pieces, long budgetBytes) {
    this.pieces = pieces;
    this.budgetBytes = budgetBytes;
  }

  public static void check(boolean holds, String what) {
    if (!holds) {
      throw new IllegalArgumentException("not valid: " + what);
    }
  }

  public int getInt() {
    fill(numberMemory.asSlice(0, Integer.BYTES));
    return number.getInt(0);
  }

  public int getInt(int lowest, int highest) {
    int value = getInt();
    check(value >= lowest && value <= highest, "a number out of its range");
    return value;
  }

  public long getLong() {
    fill(numberMemory);
    return number.getLong(0);
  }

  public float getFloat() {
    return Float.intBitsToFloat(getInt());
  }

  public boolean getFlag() {
    return getInt(0, 1) == 1;
  }

  public <E extends Enum<E>> E getChoice(Class<E> type) {
    return Enum.valueOf(type, getText());
  }

  public String getText() {
    char[] text = new char[getCount(Character.BYTES)];
    fill(MemorySegment.ofArray(text));
    return new String(text);
  }

  public byte[] getBytes() {
    byte[] values = new byte[getCount(Byte.BYTES)];
    fill(MemorySegment.ofArray(values));
    return values;
  }

  public int[] getInts() {
    int[] values = new int[getCount(Integer.BYTES)];
    fill(MemorySegment.ofArray(values));
    return values;
  }

  public int[] getInts(int count) {
    int[] values = getInts();
    check(values.length == count, "a count of numbers");
    return values;
  }

  public <T> @Nullable T getNullable(Supplier<T> get) {
    return getFlag() ? get.get() : null;
  }

  public <T> List<T> getList(Supplier<T> get) {
    List<T> values = new ArrayList<>();
    for (int left = getCount(ELEMENT_BYTES); left > 0; left--) {
      values.add(get.get());
    }
    return values;
  }

  private int getCount(int bytesEach) {
    int count = getInt(0, Integer.MAX_VALUE);
    budgetBytes -= (long) count * bytesEach;
    if (budgetBytes < 0) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "its metadata is over the limit; if that is as it should be, raise the setting"
              + " max-metadata-mib (CORDON_MAX_METADATA_MIB)");
    }
    return count;
  }

  /** Fills memory whose size the caller has checked. */
  public void fill(MemorySegment target) {
    for (long done = 0; done < target.byteSize(); ) {
      check(!isAtEnd(), "a message that ends early");
      long countBytes = Math.min(piece.byteSize(), target.byteSize() - done);
      MemorySegment.copy(piece, 0, target, done, countBytes);
      piece = piece.asSlice(countBytes);
      done += countBytes;
    }
  }

  /** Waits for more of the message, and returns whether there is none. */
  public boolean isAtEnd() {
    if (piece.byteSize() == 0) {
      piece = pieces.get();
    }
    return piece.byteSize() == 0;
  }
}
