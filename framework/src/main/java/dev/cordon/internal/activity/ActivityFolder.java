package dev.cordon.internal.activity;

import dev.cordon.Activity;
import dev.cordon.internal.catalog.store.StateFile;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * The folder in which the platforms of one home tell each other what they do. One that asks touches
 * a file there, and the others write only while that file is fresh, so nothing is written
 * unwatched.
 */
public final class ActivityFolder implements AutoCloseable {
  private static final Duration FRESH = Duration.ofSeconds(5);
  private static final long INTERVAL_NS = 500_000_000;
  private static final String SUFFIX = ".properties";

  private final Path folder;
  private final Path watched;
  private final Path own;
  private final ActivityCollector collector;
  private long postedNs = System.nanoTime() - INTERVAL_NS;

  public ActivityFolder(Path folder, ActivityCollector collector) {
    this.folder = folder;
    this.watched = folder.resolve("watched");
    // Processes in different containers can have the same id.
    this.own = folder.resolve(Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
    this.collector = collector;
  }

  /** Returns this platform's activity, and then the others'. */
  public List<Activity> read() {
    List<Activity> all = new ArrayList<>(List.of(collector.take()));
    try {
      Files.writeString(Files.createDirectories(folder).resolve(watched.getFileName()), "\n");
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file :
            files.filter(other -> !other.equals(own) && !other.equals(watched)).sorted().toList()) {
          if (!isFresh(file)) {
            Files.deleteIfExists(file);
          } else if (file.toString().endsWith(SUFFIX)) {
            parse(file).ifPresent(all::add);
          }
        }
      }
    } catch (IOException e) {
      System.getLogger("dev.cordon").log(Level.DEBUG, "other platforms can't be watched", e);
    }
    return List.copyOf(all);
  }

  private static Optional<Snapshot> parse(Path file) {
    try {
      return Optional.of(Snapshot.of(new StateFile(file).read(row -> row)));
    } catch (MediaException
        | IllegalArgumentException
        | NoSuchElementException
        | DateTimeException goneOrDamaged) {
      return Optional.empty();
    }
  }

  /** Call this several times a second, from one thread. */
  public void postIfWatched() {
    if (System.nanoTime() - postedNs >= INTERVAL_NS && isFresh(watched)) {
      postedNs = System.nanoTime();
      post(collector.take());
    }
  }

  private void post(Snapshot snapshot) {
    try {
      new StateFile(own).write(snapshot.toRows());
    } catch (IOException e) {
      System.getLogger("dev.cordon").log(Level.DEBUG, "this platform can't be watched", e);
    }
  }

  private static boolean isFresh(Path file) {
    return System.currentTimeMillis() - file.toFile().lastModified() < FRESH.toMillis();
  }

  /** Leaves the last events for a watcher, such as the crash that ended a short program. */
  @Override
  public void close() {
    if (isFresh(watched)) {
      post(collector.take().closed());
    } else {
      var unused = own.toFile().delete();
    }
  }
}
