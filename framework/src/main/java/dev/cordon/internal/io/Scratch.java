package dev.cordon.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * A temporary file or folder, which goes when it is closed or when the JVM shuts down, as at
 * Ctrl-C.
 */
public final class Scratch implements AutoCloseable {
  /** Makes the file or the folder. */
  public interface Creator<T> {
    T create(Path path) throws IOException;
  }

  private final Path path;
  private final boolean isBorrowed;
  private final Thread hook = new Thread(this::delete, "cordon-clean-up");
  private boolean deleted;

  private Scratch(Path path, boolean isBorrowed) {
    this.path = path;
    this.isBorrowed = isBorrowed;
  }

  /** Stands for a file that is not temporary, and so stays. */
  public static Scratch borrowing(Path file) {
    return new Scratch(file, /* isBorrowed= */ true);
  }

  /** Picks an unused name in a folder. */
  public static Scratch in(Path folder, String prefix) {
    Scratch scratch =
        new Scratch(
            folder.resolve(
                prefix
                    + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong())
                    + ".tmp"),
            /* isBorrowed= */ false);
    try {
      Runtime.getRuntime().addShutdownHook(scratch.hook);
    } catch (IllegalStateException shuttingDown) {
      // The JVM may halt at any moment, so nothing may be created any more.
      scratch.delete();
    }
    return scratch;
  }

  /** Opens a temporary file. On Linux it loses its name at once, so nothing is ever left of it. */
  public static FileChannel openUnnamed() throws IOException {
    Path file;
    try {
      file = Files.createTempFile("cordon-", ".spool");
    } catch (IOException e) {
      String folder = System.getProperty("java.io.tmpdir");
      throw new IOException(
          "it needs a temporary file, and "
              + folder
              + " can't be written; mount a writable folder there, or name one in the system"
              + " property java.io.tmpdir",
          e);
    }
    return FileChannel.open(
        file,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  public Path path() {
    return path;
  }

  /** Creates what the name stands for, unless a shutdown has come first. */
  public synchronized <T> T create(Creator<T> creator) throws IOException {
    if (deleted) {
      throw new IOException("the program is shutting down");
    }
    return creator.create(path);
  }

  private synchronized void delete() {
    deleted = true;
    if (!isBorrowed) {
      deleteTree(path);
    }
  }

  /** Deletes what it can of a file or a folder. It follows no link. */
  public static void deleteTree(Path root) {
    if (!Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (Stream<Path> tree = Files.walk(root)) {
      for (Path entry : tree.toList().reversed()) {
        Files.deleteIfExists(entry);
      }
    } catch (IOException | UncheckedIOException e) {
      System.getLogger("dev.cordon").log(Level.DEBUG, "could not delete " + root, e);
    }
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook runs, and finds nothing.
    }
  }
}
