package dev.cordon.internal.osgi;

import dev.cordon.internal.catalog.bundle.Unpacker;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.StateFile;
import dev.cordon.internal.io.Scratch;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Bundle;

/**
 * Keeps the jar of a codec bundle that someone installed in the container, once a placeholder has
 * taken its place. It lies in that bundle's data area, so it lasts and goes with the bundle.
 */
record InterceptedJars(Path folder) {
  static InterceptedJars of(Bundle bundle) {
    return new InterceptedJars(bundle.getDataFile("cordon").toPath());
  }

  private StateFile state() {
    return new StateFile(folder.resolve("admission.properties"));
  }

  /** Returns the last version that the gate admitted. */
  Optional<Admission> admission() {
    return state().read(Admission::of).stream().findFirst();
  }

  Path jarOf(Admission admission) {
    return folder.resolve(admission.digest() + ".jar");
  }

  void keep(Admission admission, Path jar) {
    state()
        .locked(
            () -> {
              Optional<Admission> old =
                  admission().filter(previous -> !previous.digest().equals(admission.digest()));
              try (InputStream content = Files.newInputStream(jar)) {
                StateFile.replace(jarOf(admission), content);
              }
              state().write(List.of(admission.toRow()));
              return old.isPresent() && Files.deleteIfExists(jarOf(old.get()));
            });
  }

  /**
   * Makes a jar of a bundle's entries, its signature's among them. OSGi gives no way to the jar
   * itself.
   */
  Scratch jarFrom(Bundle bundle, int maxMib) throws IOException {
    Scratch scratch = Scratch.in(Files.createDirectories(folder), ".");
    try (ZipOutputStream jar =
        new ZipOutputStream(new BufferedOutputStream(scratch.create(Files::newOutputStream)))) {
      if (copyEntries(bundle, "/", jar, (long) maxMib << 20) < 0) {
        throw Unpacker.tooLarge(maxMib);
      }
    } catch (IOException | RuntimeException e) {
      scratch.close();
      throw e;
    }
    return scratch;
  }

  /** Returns how many bytes may still follow, and stops when that is less than none. */
  private static long copyEntries(Bundle bundle, String folder, ZipOutputStream jar, long maxBytes)
      throws IOException {
    Enumeration<String> entries = bundle.getEntryPaths(folder);
    long leftBytes = maxBytes;
    for (String path :
        entries == null ? List.<String>of() : new TreeSet<>(Collections.list(entries))) {
      if (leftBytes < 0) {
        break;
      }
      if (path.endsWith("/")) {
        leftBytes = copyEntries(bundle, path, jar, leftBytes);
        continue;
      }
      ZipEntry entry = new ZipEntry(path);
      // The same entries give the same digest.
      entry.setTime(0);
      jar.putNextEntry(entry);
      try (InputStream in = bundle.getEntry(path).openStream()) {
        for (byte[] part = in.readNBytes(1 << 16); part.length > 0; part = in.readNBytes(1 << 16)) {
          leftBytes -= part.length;
          if (leftBytes < 0) {
            break;
          }
          jar.write(part);
        }
      }
    }
    return leftBytes;
  }
}
