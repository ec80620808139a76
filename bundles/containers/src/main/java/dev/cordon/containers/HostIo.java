package dev.cordon.containers;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Callback;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Opaques;
import dev.cordon.spi.ByteSink;
import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** An {@code AVIOContext} on the host's bytes. */
final class HostIo implements AutoCloseable {
  private static final int BUFFER_BYTES = 128 * 1024;
  private static final int SEEK_SET = 0;

  private static final Opaques<HostIo> OPEN = new Opaques<>();
  private static final long TRANSFER =
      Callback.pointerTo(
          (opaque, buffer, size) ->
              OPEN.get(opaque).transfer(Memory.at(buffer, size & Integer.MAX_VALUE)));
  private static final long SEEK =
      Callback.pointerTo((opaque, offset, whence) -> OPEN.get(opaque).seek(offset, (int) whence));

  /** Moves bytes at a position, in the context's direction, and returns how many. */
  private interface Transfer {
    int at(long positionBytes, MemorySegment buffer);
  }

  private final Transfer transfer;
  private final long sizeBytes;
  private final long opaque;
  private final long pointer;
  private long positionBytes;
  private @Nullable RuntimeException failure;

  private HostIo(Transfer transfer, boolean writes, boolean seekable, long sizeBytes) {
    this.transfer = transfer;
    this.sizeBytes = sizeBytes;
    this.opaque = OPEN.add(this);
    this.pointer =
        Av.AVIO_ALLOC_CONTEXT.allocate(
            Av.AV_MALLOCZ.allocate(BUFFER_BYTES),
            BUFFER_BYTES,
            writes ? 1 : 0,
            opaque,
            writes ? 0 : TRANSFER,
            writes ? TRANSFER : 0,
            seekable ? SEEK : 0);
  }

  static HostIo reading(ByteSource source) {
    return new HostIo(
        source::read, false, source.sizeBytes().isPresent(), source.sizeBytes().orElse(-1));
  }

  static HostIo readingBack(ByteSink sink) {
    return new HostIo(sink::read, false, true, -1);
  }

  static HostIo writing(ByteSink sink) {
    return new HostIo(new Writer(sink), true, sink.isSeekable(), -1);
  }

  /**
   * The host takes no write past the end. FFmpeg makes one when an MP4's index outgrows its media.
   */
  private static final class Writer implements Transfer {
    private final ByteSink sink;
    private long lengthBytes;

    Writer(ByteSink sink) {
      this.sink = sink;
    }

    @Override
    public int at(long positionBytes, MemorySegment data) {
      while (lengthBytes < positionBytes) {
        at(
            lengthBytes,
            MemorySegment.ofArray(
                new byte[(int) Math.min(BUFFER_BYTES, positionBytes - lengthBytes)]));
      }
      sink.write(positionBytes, data);
      lengthBytes = Math.max(lengthBytes, positionBytes + data.byteSize());
      return (int) data.byteSize();
    }
  }

  /** Returns the object behind one of these contexts. */
  static HostIo of(long pointer) {
    return OPEN.get(Field.IO_OPAQUE.get(pointer));
  }

  long pointer() {
    return pointer;
  }

  /** Throws what the host reported, if anything. FFmpeg may have taken it for the file's end. */
  void check() {
    if (failure != null) {
      throw failure;
    }
  }

  private long transfer(MemorySegment buffer) {
    try {
      int count = transfer.at(positionBytes, buffer);
      positionBytes += count;
      return count == 0 ? AvError.END_OF_FILE : count;
    } catch (RuntimeException e) {
      failure = e;
      return AvError.IO;
    }
  }

  /** FFmpeg asks for the size, or for a position from the start; it works out the rest itself. */
  private long seek(long offsetBytes, int whence) {
    if ((whence & AvConstants.AVSEEK_SIZE) != 0) {
      return sizeBytes;
    }
    if (whence != SEEK_SET || offsetBytes < 0) {
      return AvError.INVALID_ARGUMENT;
    }
    positionBytes = offsetBytes;
    return positionBytes;
  }

  @Override
  public void close() {
    Av.AV_FREE.call(Field.IO_BUFFER.get(pointer));
    Av.AVIO_CONTEXT_FREE.free(pointer);
    OPEN.remove(opaque);
  }
}
