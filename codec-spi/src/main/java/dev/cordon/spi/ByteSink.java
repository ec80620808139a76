package dev.cordon.spi;

import dev.cordon.media.MediaException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import org.osgi.annotation.versioning.ProviderType;

/** The output of a muxer. The host writes it, so a worker never has the file or its name. */
@ProviderType
public interface ByteSink {
  /** Returns whether earlier bytes can be written again and read back. */
  boolean isSeekable();

  /**
   * Writes all of {@code data}.
   *
   * @throws MediaException if the host can't write
   */
  void write(long positionBytes, MemorySegment data);

  /** Writes all that remains of a buffer, as {@link #write} does, and moves its position on. */
  default void writeFrom(long positionBytes, ByteBuffer data) {
    write(positionBytes, MemorySegment.ofBuffer(data));
    data.position(data.limit());
  }

  /** Reads back from a seekable sink, as {@link ByteSource#read} does. */
  int read(long positionBytes, MemorySegment target);

  /** Reads back from a seekable sink, as {@link ByteSource#readInto} does. */
  default int readBackInto(long positionBytes, ByteBuffer target) {
    if (target.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    int countBytes = read(positionBytes, MemorySegment.ofBuffer(target));
    target.position(target.position() + countBytes);
    return countBytes;
  }
}
