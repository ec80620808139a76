package dev.cordon.sandbox.host;

import dev.cordon.sandbox.wire.DeferredBundle;
import dev.cordon.sandbox.wire.Factories;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * Lays out a Felix cache in which bundles are installed. Felix writes to its cache when it installs
 * a bundle, and only reads one that is there; a worker can't write. Vendors' bundles are installed
 * by reference to their folders, since their code may count on finding its resources as files.
 */
public final class WorkerStorage {
  /** Part of a storage's key in the cache, so that one of another layout is not taken for it. */
  public static final String LAYOUT = "3";

  private static final int STATE_INSTALLED = 2;

  /**
   * No vendor can have such a name. A vendor's bundle may need others in ways not looked at here.
   */
  private static final String BUILT_IN_PREFIX = "dev.cordon.";

  private WorkerStorage() {}

  public static void write(Path storage, List<Path> bundles) throws IOException {
    List<Attributes> manifests = new ArrayList<>();
    for (Path bundle : bundles) {
      manifests.add(manifestOf(bundle));
    }
    boolean allBuiltIn =
        manifests.stream()
            .allMatch(headers -> headers.isEmpty() || nameOf(headers).startsWith(BUILT_IN_PREFIX));
    Files.createDirectories(storage.resolve("bundle0"));
    List<DeferredBundle> deferred = new ArrayList<>();
    for (int id = 1; id <= bundles.size(); id++) {
      Path archive = storage.resolve("bundle" + id);
      if (allBuiltIn && !servicesOf(manifests.get(id - 1)).isEmpty()) {
        deferred.add(describe(id, manifests));
        archive = deferred.getLast().archiveIn(storage);
      }
      Path bundle = bundles.get(id - 1);
      writeArchive(archive, id, bundle, /* asJar= */ allBuiltIn && Files.isDirectory(bundle));
    }
    DeferredBundle.writeIndex(storage, deferred);
  }

  /** Only the bundles of Declarative Services are jars, and those are never deferred. */
  private static Attributes manifestOf(Path bundle) throws IOException {
    if (!Files.isDirectory(bundle)) {
      return new Attributes();
    }
    try (InputStream in = Files.newInputStream(bundle.resolve(JarFile.MANIFEST_NAME))) {
      return new Manifest(in).getMainAttributes();
    }
  }

  private static DeferredBundle describe(int id, List<Attributes> manifests) {
    Attributes headers = manifests.get(id - 1);
    List<String> imported = wordsOf(headers, "Import-Package");
    return new DeferredBundle(
        id,
        nameOf(headers),
        servicesOf(headers),
        Objects.requireNonNullElse(headers.getValue(Factories.FIRST_BYTES_HEADER), ""),
        manifests.stream()
            .filter(other -> !other.equals(headers) && !servicesOf(other).isEmpty())
            .filter(other -> !Collections.disjoint(imported, wordsOf(other, "Export-Package")))
            .map(WorkerStorage::nameOf)
            .toList());
  }

  private static List<String> servicesOf(Attributes headers) {
    return Factories.soleServicesIn(headers.getValue("Provide-Capability"));
  }

  private static String nameOf(Attributes headers) {
    return wordsOf(headers, "Bundle-SymbolicName").stream().findFirst().orElse("");
  }

  /** Returns what a header lists, without parameters. */
  private static List<String> wordsOf(Attributes headers, String name) {
    String value = Objects.requireNonNullElse(headers.getValue(name), "");
    return Stream.of(value.replaceAll("\"[^\"]*\"", "").split("[,;]", -1))
        .map(String::strip)
        .filter(word -> !word.isEmpty() && !word.contains("="))
        .toList();
  }

  private static void writeArchive(Path archive, int id, Path bundle, boolean asJar)
      throws IOException {
    String location = "file:" + bundle.toUri().getRawPath();
    Path revision = Files.createDirectories(archive.resolve("version0.0"));
    // The id, location, state, start level, time of change and number of refreshes.
    Files.write(
        archive.resolve("bundle.info"),
        List.of("" + id, location, "" + STATE_INSTALLED, "1", "0", "0"));
    Files.writeString(
        revision.resolve("revision.location"), (asJar ? "" : "reference:") + location);
    if (asJar) {
      ClassJar.write(bundle, revision.resolve("bundle.jar"));
    }
  }
}
