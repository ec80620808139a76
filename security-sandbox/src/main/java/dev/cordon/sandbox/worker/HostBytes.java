package dev.cordon.sandbox.worker;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.media.Bytes;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.WireLimits;
import dev.cordon.spi.ByteSink;
import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalLong;

/** A session's input or output, reached through upcalls. */
final class HostBytes implements ByteSource, ByteSink {
  private static final int HEAD_BYTES = 32 * 1024;

  private final SessionLink link;
  private Bytes head = Bytes.EMPTY;
  private long sizeBytes;
  private byte[] unsent = new byte[0];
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
      head = fetch(0, HEAD_BYTES);
    }
    MemorySegment bytes =
        positionBytes >= 0 && positionBytes < head.size()
            ? head.asSegment()
                .asSlice(positionBytes, Math.min(target.byteSize(), head.size() - positionBytes))
            : fetch(positionBytes, target.byteSize()).asSegment();
    target.copyFrom(bytes);
    return (int) bytes.byteSize();
  }

  private Bytes fetch(long positionBytes, long wantedBytes) {
    if (positionBytes < unsentPositionBytes + unsentBytes
        && positionBytes + wantedBytes > unsentPositionBytes) {
      flush();
    }
    return link.upcall(
            new Message.ReadBytes(
                positionBytes, (int) Math.min(wantedBytes, WireLimits.TRANSFER_BYTES)),
            Message.Data.class)
        .bytes();
  }

  @Override
  public void write(long positionBytes, MemorySegment data) {
    head = Bytes.EMPTY;
    for (long offset = 0; offset < data.byteSize(); ) {
      if (positionBytes + offset != unsentPositionBytes + unsentBytes
          || unsentBytes == WireLimits.TRANSFER_BYTES) {
        flush();
        unsentPositionBytes = positionBytes + offset;
      }
      int count = (int) Math.min(data.byteSize() - offset, WireLimits.TRANSFER_BYTES - unsentBytes);
      if (unsentBytes + count > unsent.length) {
        unsent =
            Arrays.copyOf(unsent, Math.min(2 * (unsentBytes + count), WireLimits.TRANSFER_BYTES));
      }
      MemorySegment.copy(data, JAVA_BYTE, offset, unsent, unsentBytes, count);
      unsentBytes += count;
      offset += count;
    }
  }

  /**
   * Sends what was written. Muxers write each packet by itself, which would be a round trip each.
   */
  void flush() {
    if (unsentBytes > 0) {
      Bytes data = Bytes.copyOfBuffer(ByteBuffer.wrap(unsent, 0, unsentBytes));
      unsentBytes = 0;
      link.upcall(new Message.WriteBytes(unsentPositionBytes, data), Message.Done.class);
      unsentPositionBytes += data.size();
    }
  }
}
