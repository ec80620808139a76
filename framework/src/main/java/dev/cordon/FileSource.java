package dev.cordon;

import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A file to read. */
record FileSource(Path file) implements Source {
  @Override
  public String name() {
    return file.toString();
  }

  @Override
  public ReadableByteChannel open() throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder; name a file in it");
    }
    return Files.newByteChannel(file);
  }

  @Override
  public Optional<Path> path() {
    return Optional.of(file);
  }
}
