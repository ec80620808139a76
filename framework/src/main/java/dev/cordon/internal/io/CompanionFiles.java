package dev.cordon.internal.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that lie beside an output and belong to it. They are written in a hidden folder, and
 * appear together with the output or not at all.
 */
public final class CompanionFiles implements AutoCloseable {
  /** Holds the files that were replaced, until all is published. No companion has this name. */
  private static final String REPLACED = ".replaced";

  /** A file system commits the syncs that wait together. */
  private static final int MAX_SYNCS = 8;

  private final Path folder;
  private final boolean replace;
  private final Scratch scratch;
  private final Queue<Future<?>> syncs = new ArrayDeque<>();
  private final ExecutorService syncThreads =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("cordon-sync").daemon().factory());

  /** Guarded by the scratch folder's lock. */
  private final List<String> names = new ArrayList<>();

  public CompanionFiles(Path output, boolean replace) {
    this.folder = requireNonNull(output.toAbsolutePath().getParent());
    this.replace = replace;
    this.scratch = Scratch.in(folder, ".cordon-");
  }

  /** Throws if a file of such a name is there, and may not be replaced. */
  public void checkFree(Pattern fileNames) throws IOException {
    if (replace) {
      return;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      Optional<String> taken =
          entries
              .map(entry -> String.valueOf(entry.getFileName()))
              .filter(fileNames.asMatchPredicate())
              .min(String::compareTo);
      if (taken.isPresent()) {
        throw inTheWay(taken.get());
      }
    }
  }

  private static IOException inTheWay(String name) {
    return new IOException(
        name + " exists already beside it; choose another name, or ask to overwrite it");
  }

  /** Starts a file, which the caller closes or gives to {@link #complete}. */
  public FileChannel create(String name) throws IOException {
    return scratch.create(
        hidden -> {
          if (names.isEmpty()) {
            Files.createDirectories(hidden.resolve(REPLACED));
          }
          names.add(name);
          return FileChannel.open(
              hidden.resolve(name), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        });
  }

  /** Takes over a whole file, and has it reach the disk while the work goes on. */
  public void complete(FileChannel file) throws IOException {
    BackgroundCall<Boolean> sync =
        new BackgroundCall<>(
            () -> {
              try (file) {
                file.force(false);
              }
              return true;
            });
    Future<?> oldest;
    synchronized (syncs) {
      syncThreads.execute(sync);
      syncs.add(sync);
      oldest = syncs.size() > MAX_SYNCS ? syncs.remove() : null;
    }
    if (oldest != null) {
      await(oldest);
    }
  }

  private static void await(Future<?> sync) throws IOException {
    try {
      sync.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClosedByInterruptException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e);
    }
  }

  /**
   * Moves the files to their places, and then commits the output. If any of it fails, the folder is
   * put back as it was. A shutdown waits for the one or the other.
   */
  public void publish(Runnable commitOutput) throws IOException {
    synchronized (syncs) {
      while (!syncs.isEmpty()) {
        await(syncs.remove());
      }
    }
    scratch.create(
        hidden -> {
          List<String> placed = new ArrayList<>();
          try {
            for (String name : names) {
              place(hidden, name);
              placed.add(name);
            }
            commitOutput.run();
          } catch (IOException | RuntimeException | Error e) {
            takeBack(hidden, placed, e);
            throw e;
          }
          return hidden;
        });
  }

  private void place(Path hidden, String name) throws IOException {
    Path target = folder.resolve(name);
    if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException(name + " beside it is a folder; choose another name");
    }
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      if (!replace) {
        throw inTheWay(name);
      }
      Files.move(target, hidden.resolve(REPLACED).resolve(name));
    }
    FileDestination.publishWithoutReplacing(hidden.resolve(name), target);
  }

  private void takeBack(Path hidden, List<String> placed, Throwable failure) {
    try {
      for (String name : placed) {
        Files.deleteIfExists(folder.resolve(name));
      }
      for (String name : names) {
        Path old = hidden.resolve(REPLACED).resolve(name);
        if (Files.exists(old, LinkOption.NOFOLLOW_LINKS)) {
          Files.move(old, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  /** Discards what was not published. */
  @Override
  public void close() {
    syncThreads.shutdown();
    scratch.close();
  }
}
