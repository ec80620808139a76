package dev.cordon;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Where media comes from. The host reads it and passes bytes on, so a worker never has a path. */
@ConsumerType
public interface Source {
  /** Reads a file, which may be a named pipe. */
  static Source of(Path file) {
    return new FileSource(file);
  }

  /**
   * Reads an {@code http} or {@code https} URL, and only the parts that a job needs. Cordon asks
   * whichever server is named, so check a stranger's URL first.
   *
   * @throws IllegalArgumentException if it has another scheme, or no host
   */
  static UrlSource of(URI url) {
    return Providers.INSTALLED.urlSource(url);
  }

  /** Reads an array, which must not change meanwhile. */
  static Source of(String name, byte[] bytes) {
    return new ChannelSource(name, () -> new ArrayChannel(bytes));
  }

  /** Reads a stream once, and closes it when the job ends. */
  static Source of(String name, InputStream stream) {
    return of(name, Channels.newChannel(stream));
  }

  /** Reads a blocking channel once, from its position, and closes it when the job ends. */
  static Source of(String name, ReadableByteChannel channel) {
    return new ChannelSource(name, () -> channel);
  }

  /** Returns what error messages call this source. */
  String name();

  /** Opens the media. Only a {@link SeekableByteChannel} can be searched. Cordon closes it. */
  ReadableByteChannel open() throws IOException;

  /** Returns the file, if this is one. */
  default Optional<Path> path() {
    return Optional.empty();
  }
}
