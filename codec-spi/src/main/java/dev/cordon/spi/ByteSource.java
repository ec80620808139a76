package dev.cordon.spi;

import dev.cordon.media.MediaException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.OptionalLong;
import org.osgi.annotation.versioning.ProviderType;

/** The input of an extractor. The host reads it, so a worker never has the file or its name. */
@ProviderType
public interface ByteSource {
  /** How far into a source that is not seekable one may read and still go back to its start. */
  int REWINDABLE_BYTES = 256 * 1024;

  /** Returns the length, if the source is seekable. Any other can only be read in order. */
  OptionalLong sizeBytes();

  /**
   * Has the host keep a whole stream on disk, for a container that can't be read in order. It must
   * come before any read past {@link #REWINDABLE_BYTES}, and does nothing to a seekable source.
   */
  void makeSeekable();

  /**
   * Reads into the start of {@code target}.
   *
   * @return the bytes read, which may be fewer than fit; 0 at the end
   * @throws MediaException if the host can't read
   */
  int read(long positionBytes, MemorySegment target);

  /** Reads into what remains of a buffer, as {@link #read} does, and moves its position on. */
  default int readInto(long positionBytes, ByteBuffer target) {
    if (target.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    int countBytes = read(positionBytes, MemorySegment.ofBuffer(target));
    target.position(target.position() + countBytes);
    return countBytes;
  }
}
