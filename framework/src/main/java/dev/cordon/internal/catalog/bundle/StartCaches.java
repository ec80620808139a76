package dev.cordon.internal.catalog.bundle;

import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.WorkerJvm;
import dev.cordon.sandbox.os.FolderLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * The workers' start caches: one for each JDK and release. Each takes tens of megabytes, so only
 * the newest few stay.
 */
public record StartCaches(Cache cache, String key) {
  private static final String SECTION = "worker-starts";
  private static final String FILE = WorkerJvm.startCacheName();
  private static final Path NOWHERE = Path.of("/dev/null", FILE);
  private static final int KEPT_COUNT = 3;

  /** Writes a start cache, by way of a file of notes. */
  public interface Maker {
    void make(Path notes, Path cache) throws IOException;
  }

  /** Returns where it is, or will be. No other user can put a file there. */
  public Path file() {
    try {
      return cache.pathOf(SECTION, key).resolve(FILE);
    } catch (MediaException readOnly) {
      return NOWHERE;
    }
  }

  /** Makes it if it is not there. Of several processes that come at once, one does the work. */
  @SuppressWarnings("try") // A resource is only there to be closed.
  public void make(Maker maker) {
    if (Files.isRegularFile(file())) {
      return;
    }
    Path section = cache.section(SECTION);
    try (FolderLock unused = FolderLock.exclusive(section)) {
      cache.entry(
          SECTION,
          key,
          folder -> {
            maker.make(folder.resolve("notes"), folder.resolve(FILE));
            Files.delete(folder.resolve("notes"));
          });
      try (Stream<Path> entries = Files.list(section)) {
        entries
            .filter(Files::isDirectory)
            .sorted(Comparator.comparingLong(entry -> -entry.toFile().lastModified()))
            .skip(KEPT_COUNT)
            .forEach(Scratch::deleteTree);
      }
    } catch (IOException e) {
      throw MediaException.io(section.toString(), e);
    }
  }
}
