package dev.cordon.osgi;

import dev.cordon.bundle.Cache;
import dev.cordon.bundle.CodecBundle;
import dev.cordon.bundle.Digests;
import dev.cordon.bundle.Unpacker;
import dev.cordon.io.Scratch;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Bundle;

/**
 * Keeps the content of a codec bundle that someone installed in the container, once a shell has
 * taken its place. It lies in that bundle's data area, so it lasts and goes with the bundle.
 */
final class AdoptedJars {
  private final Cache cache;

  AdoptedJars(Cache cache) {
    this.cache = cache;
  }

  /** Saves a bundle's entries. OSGi gives no way to its jar. */
  CodecBundle save(Bundle bundle) throws IOException {
    Path folder = Files.createDirectories(folderOf(bundle));
    try (Scratch scratch = Scratch.in(folder, ".")) {
      try (ZipOutputStream jar =
          new ZipOutputStream(new BufferedOutputStream(scratch.create(Files::newOutputStream)))) {
        copyEntries(bundle, "/", jar);
      }
      String digest = Digests.of(scratch.path());
      Path kept =
          Files.move(
              scratch.path(), folder.resolve(digest + ".jar"), StandardCopyOption.ATOMIC_MOVE);
      try (Stream<Path> files = Files.list(folder)) {
        files.filter(file -> !file.equals(kept)).forEach(Scratch::deleteTree);
      }
      return load(bundle, digest);
    }
  }

  CodecBundle load(Bundle shell, String digest) {
    Path jar = folderOf(shell).resolve(digest + ".jar");
    return CodecBundle.read(
        digest, cache.entry("bundles", digest, folder -> Unpacker.unpack(jar, folder)), false);
  }

  private static Path folderOf(Bundle bundle) {
    return bundle.getDataFile("cordon-v1").toPath();
  }

  private static void copyEntries(Bundle bundle, String folder, ZipOutputStream jar)
      throws IOException {
    Enumeration<String> entries = bundle.getEntryPaths(folder);
    for (String path :
        entries == null ? List.<String>of() : new TreeSet<>(Collections.list(entries))) {
      if (path.endsWith("/")) {
        copyEntries(bundle, path, jar);
      } else {
        ZipEntry entry = new ZipEntry(path);
        // The same entries give the same digest.
        entry.setTime(0);
        jar.putNextEntry(entry);
        try (InputStream in = bundle.getEntry(path).openStream()) {
          in.transferTo(jar);
        }
      }
    }
  }
}
