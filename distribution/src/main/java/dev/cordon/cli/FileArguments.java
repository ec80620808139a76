package dev.cordon.cli;

import dev.cordon.Destination;
import dev.cordon.Source;
import dev.cordon.media.MediaException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Turns the command line's file names, and its {@code -}, into sources and destinations. */
final class FileArguments {
  static final String STANDARD_STREAM = "-";

  private FileArguments() {}

  static Source source(String argument) {
    return argument.equals(STANDARD_STREAM)
        ? Source.of("standard input", new FileInputStream(FileDescriptor.in).getChannel())
        : Source.of(path(argument));
  }

  static Destination destination(String argument, boolean overwrite) {
    if (argument.equals(STANDARD_STREAM)) {
      return Destination.of("standard output", new FileOutputStream(FileDescriptor.out));
    }
    Path file = path(argument);
    if (!overwrite && Files.isRegularFile(file)) {
      throw new MediaException(
          MediaException.Kind.IO,
          argument + ": it exists already; choose another name, or add --overwrite");
    }
    return overwrite ? Destination.replacing(file) : Destination.of(file);
  }

  static Path path(String argument) {
    try {
      return Path.of(argument);
    } catch (InvalidPathException e) {
      throw new MediaException(
          MediaException.Kind.IO,
          argument + ": this locale can't spell that name; set LC_ALL=C.UTF-8",
          e);
    }
  }
}
