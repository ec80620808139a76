package dev.cordon.sandbox.worker;

import dev.cordon.media.Bytes;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.WireLimits;
import dev.cordon.spi.ByteSink;
import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.util.OptionalLong;

/** A session's input or output, reached through upcalls. */
final class HostBytes implements ByteSource, ByteSink {
  private final SessionLink link;
  private long sizeBytes;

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
    int wantedBytes = (int) Math.min(target.byteSize(), WireLimits.TRANSFER_BYTES);
    Bytes bytes =
        link.upcall(new Message.ReadBytes(positionBytes, wantedBytes), Message.Data.class).bytes();
    target.copyFrom(bytes.asSegment());
    return bytes.size();
  }

  @Override
  public void write(long positionBytes, MemorySegment data) {
    for (long offset = 0; offset < data.byteSize(); offset += WireLimits.TRANSFER_BYTES) {
      Bytes part =
          Bytes.copyOf(
              data.asSlice(offset, Math.min(data.byteSize() - offset, WireLimits.TRANSFER_BYTES)));
      link.upcall(new Message.WriteBytes(positionBytes + offset, part), Message.Done.class);
    }
  }
}
