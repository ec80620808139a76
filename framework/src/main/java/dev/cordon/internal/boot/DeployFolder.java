package dev.cordon.internal.boot;

import dev.cordon.BundleStore;
import dev.cordon.Finding;
import dev.cordon.Verdict;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.os.FolderLock;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipFile;

/** Installs the jars that are dropped into a folder, and renames each for how it fared. */
final class DeployFolder {
  /** A jar that is not whole is taken to be on its way, until it has lain still for this long. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Path folder;
  private final BundleStore store;
  private final Events events;

  /** A jar that could not be renamed is not tried again until it changes. */
  private final Map<Path, FileTime> handled = new HashMap<>();

  DeployFolder(Path folder, BundleStore store, Events events) {
    this.folder = folder;
    this.store = store;
    this.events = events;
  }

  @SuppressWarnings("try") // A resource is only there to be closed.
  void scan() {
    try {
      if (!Files.isDirectory(folder) || waiting().isEmpty()) {
        return;
      }
      Optional<FolderLock> lock = FolderLock.tryExclusive(folder);
      if (lock.isPresent()) {
        try (FolderLock unused = lock.get()) {
          for (Path jar : waiting()) {
            deploy(jar);
          }
        }
      }
    } catch (NoSuchFileException takenByAnother) {
      // The next scan sees what is left.
    } catch (IOException e) {
      throw MediaException.io(folder.toString(), e);
    }
  }

  private List<Path> waiting() throws IOException {
    List<Path> jars = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "[!.]*.jar")) {
      for (Path jar : entries) {
        if (Files.isRegularFile(jar)) {
          FileTime changed = Files.getLastModifiedTime(jar);
          if (!changed.equals(handled.get(jar))
              && (isWhole(jar) || changed.toInstant().plus(PATIENCE).isBefore(Instant.now()))) {
            jars.add(jar);
          }
        }
      }
    }
    return jars.stream().sorted().toList();
  }

  /** A jar's directory is its last part. */
  @SuppressWarnings("try") // A resource is only there to be closed.
  private static boolean isWhole(Path jar) {
    try (ZipFile unused = new ZipFile(jar.toFile())) {
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void deploy(Path jar) throws IOException {
    FileTime changed = Files.getLastModifiedTime(jar);
    handled.put(jar, changed);
    Verdict verdict = store.install(jar);
    if (!verdict.isAdmitted()) {
      events.refused(jar.toString(), verdict);
    }
    // Another jar may have taken its name during the trial.
    if (Files.getLastModifiedTime(jar).equals(changed)) {
      Path findings = jar.resolveSibling(jar.getFileName() + ".findings.txt");
      Files.deleteIfExists(findings);
      if (!verdict.findings().isEmpty()) {
        Files.write(
            findings,
            verdict.findings().stream().map(Finding::toString).toList(),
            StandardOpenOption.CREATE_NEW);
      }
      Files.move(
          jar,
          jar.resolveSibling(
              jar.getFileName() + (verdict.isAdmitted() ? ".installed" : ".refused")),
          StandardCopyOption.ATOMIC_MOVE);
      handled.remove(jar);
    }
  }
}
