package dev.cordon.spi;

import dev.cordon.media.MediaException;
import java.lang.foreign.MemorySegment;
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

  /** Reads back from a seekable sink, as {@link ByteSource#read} does. */
  int read(long positionBytes, MemorySegment target);
}
