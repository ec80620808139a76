package dev.cordon;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Where a file goes. The host writes it, so a worker never has a path. */
@ConsumerType
public interface Destination {
  /** Writes a new file. It appears only when it is whole, and a file that is there is kept. */
  static Destination of(Path file) {
    return Providers.INSTALLED.fileDestination(file, false);
  }

  /** Writes a file, which takes the place of any that is there only when it is whole. */
  static Destination replacing(Path file) {
    return Providers.INSTALLED.fileDestination(file, true);
  }

  /** Writes to a stream as the job goes, and leaves it open. MP4 is fragmented then. */
  static Destination of(String name, OutputStream stream) {
    return new StreamDestination(name, stream);
  }

  /** Returns what error messages call this destination. Its extension suggests a container. */
  String name();

  /** Starts the output. */
  Draft open() throws IOException;

  /** Returns the file, if this is one. */
  default Optional<Path> path() {
    return Optional.empty();
  }

  /** Output that is not whole yet. */
  interface Draft extends Closeable {
    /** Returns where to write. A {@link SeekableByteChannel} must be readable too. */
    WritableByteChannel channel();

    /** Publishes what was written. */
    void commit() throws IOException;

    /** Discards what was written, as far as that can be done, unless it was committed. */
    @Override
    void close() throws IOException;
  }
}
