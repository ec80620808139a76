package dev.cordon.sandbox.worker;

import dev.cordon.media.Block;
import dev.cordon.media.Bytes;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.WireLimits;
import dev.cordon.spi.ByteSink;
import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A session's input or output, reached through upcalls. */
final class HostBytes implements ByteSource, ByteSink {
  private static final int HEAD_BYTES = 32 * 1024;

  private final SessionLink link;
  private Bytes head = Bytes.EMPTY;
  private long sizeBytes;
  private @Nullable Block unsent;
  private int unsentBytes;
  private long unsentPositionBytes;

  /** The size is -1 for what is not seekable. */
  HostBytes(SessionLink link, long sizeBytes) {
    this.link = link;
    this.sizeBytes = sizeBytes;
  }

  @Override
  public boolean isSeekable() {
    return sizeBytes >= 0;
  }

  @Override
  public OptionalLong sizeBytes() {
    return isSeekable() ? OptionalLong.of(sizeBytes) : OptionalLong.empty();
  }

  @Override
  public void makeSeekable() {
    if (!isSeekable()) {
      sizeBytes = link.upcall(new Message.Spool(), Message.Size.class).sizeBytes();
    }
  }

  @Override
  public int read(long positionBytes, MemorySegment target) {
    // Each parser has a look at the start, which would be a round trip each.
    if (isSeekable() && positionBytes == 0 && head.isEmpty()) {
      MemorySegment start = MemorySegment.ofArray(new byte[HEAD_BYTES]);
      head = Bytes.copyOf(start.asSlice(0, fetch(0, start)));
    }
    if (positionBytes < 0 || positionBytes >= head.size()) {
      return fetch(positionBytes, target);
    }
    long countBytes = Math.min(target.byteSize(), head.size() - positionBytes);
    target.copyFrom(head.asSegment().asSlice(positionBytes, countBytes));
    return (int) countBytes;
  }

  private int fetch(long positionBytes, MemorySegment target) {
    int wantedBytes = (int) Math.min(target.byteSize(), WireLimits.TRANSFER_BYTES);
    if (positionBytes < unsentPositionBytes + unsentBytes
        && positionBytes + wantedBytes > unsentPositionBytes) {
      flush();
    }
    Message.Reply answer =
        link.upcall(new Message.ReadBytes(positionBytes, wantedBytes), Message.Reply.class);
    if (answer instanceof Message.SharedData(Block block)) {
      try (block) {
        block.copyTo(0, target, 0, block.sizeBytes());
        return (int) block.sizeBytes();
      }
    }
    Bytes bytes = ((Message.Data) answer).bytes();
    target.copyFrom(bytes.asSegment());
    return bytes.size();
  }

  @Override
  public void write(long positionBytes, MemorySegment data) {
    head = Bytes.EMPTY;
    for (long offset = 0; offset < data.byteSize(); ) {
      if (positionBytes + offset != unsentPositionBytes + unsentBytes
          || unsentBytes == WireLimits.TRANSFER_BYTES) {
        flush();
      }
      if (unsent == null) {
        unsent = link.blockPool().allocate(WireLimits.TRANSFER_BYTES);
        unsentPositionBytes = positionBytes + offset;
      }
      int count = (int) Math.min(data.byteSize() - offset, WireLimits.TRANSFER_BYTES - unsentBytes);
      MemorySegment.copy(data, offset, unsent.memory(), unsentBytes, count);
      unsentBytes += count;
      offset += count;
    }
  }

  /**
   * Sends what was written. Muxers write each packet by itself, which would be a round trip each.
   */
  void flush() {
    if (unsent != null) {
      try {
        link.upcall(
            new Message.WriteBytes(unsentPositionBytes, unsent, unsentBytes), Message.Done.class);
      } finally {
        discard();
      }
    }
  }

  /** Drops what was not sent. */
  void discard() {
    if (unsent != null) {
      unsent.close();
      unsent = null;
      unsentBytes = 0;
    }
  }
}
