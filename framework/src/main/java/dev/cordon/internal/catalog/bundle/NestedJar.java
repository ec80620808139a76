package dev.cordon.internal.catalog.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.os.OperatingSystem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;

/**
 * A jar that travels inside one of Cordon's own.
 *
 * @param digest what the build gave the jar; with natives, half of each one's
 * @param natives another such jar, with this one's native libraries for this processor
 */
public record NestedJar(String resource, String digest, Optional<NestedJar> natives) {
  private static final String FOLDER = "/META-INF/cordon/";
  private static final int HALF_DIGEST_LENGTH = 32;

  public NestedJar(String resource, String digest) {
    this(resource, digest, Optional.empty());
  }

  /**
   * Returns the built-in bundles; none if the jar that holds them is not there.
   *
   * @throws MediaException if they are there, but their libraries for this processor are not
   */
  public static List<NestedJar> builtInBundles() {
    List<NestedJar> bundles = listed("cordon-built-in");
    String artifact = "cordon-natives-" + NativeFolders.HERE;
    List<NestedJar> natives = listed(artifact);
    if (natives.isEmpty() && !bundles.isEmpty()) {
      throw MediaException.unsupported(
          "Cordon's native libraries for "
              + NativeFolders.HERE
              + " are missing; stop excluding dev.cordon:"
              + artifact
              + ", or add it to the class path or the container");
    }
    return bundles.stream().map(bundle -> bundle.withItsOwnOf(natives)).toList();
  }

  private NestedJar withItsOwnOf(List<NestedJar> allNatives) {
    for (NestedJar own : allNatives) {
      if (own.fileName().equals(fileName())) {
        // Hashing the two would load the JDK's security providers at each start.
        String both =
            digest.substring(0, HALF_DIGEST_LENGTH) + own.digest.substring(0, HALF_DIGEST_LENGTH);
        return new NestedJar(resource, both, Optional.of(own));
      }
    }
    return this;
  }

  private String fileName() {
    return resource.substring(resource.lastIndexOf('/') + 1);
  }

  /** Returns what every worker needs besides its codec bundles. */
  public static List<NestedJar> ofWorker() {
    return listed("cordon-framework");
  }

  private static List<NestedJar> listed(String group) {
    try (InputStream index = NestedJar.class.getResourceAsStream(FOLDER + group + ".sha256")) {
      return index == null
          ? List.of()
          : new String(index.readAllBytes(), UTF_8)
              .lines()
              .map(line -> line.split(" \\*", 2))
              .map(parts -> new NestedJar(FOLDER + group + "/" + parts[1], parts[0]))
              .toList();
    } catch (IOException e) {
      throw MediaException.io("Cordon's own jars", e);
    }
  }

  /** Returns the jar as a file in the cache. */
  public Path toFile(Cache cache) {
    String name = fileName();
    return cache.entry("jars", digest, folder -> copyTo(folder.resolve(name))).resolve(name);
  }

  /** Returns the jar's content as a folder in the cache. */
  public Path unpack(Cache cache) {
    return cache.entry(
        "bundles",
        digest,
        folder -> {
          unpackTo(folder, cache);
          if (natives.isPresent()) {
            Path libraries = folder.resolve(NativeFolders.ROOT + NativeFolders.HERE);
            // A bundle from a build tree that was never cleaned may still have libraries of its
            // own.
            Scratch.deleteTree(libraries);
            natives.get().unpackTo(libraries, cache);
            try (DirectoryStream<Path> files = Files.newDirectoryStream(libraries, "lib*.so*")) {
              for (Path library : files) {
                OperatingSystem.current().adaptLibrary(library);
              }
            }
          }
        });
  }

  private void unpackTo(Path folder, Cache cache) throws IOException {
    try (Scratch jar = Scratch.in(cache.section("jars"), ".")) {
      Unpacker.unpack(jar.create(this::copyTo), folder, Integer.MAX_VALUE);
    }
  }

  public Manifest manifest() {
    try (JarInputStream jar =
        new JarInputStream(
            requireNonNull(NestedJar.class.getResourceAsStream(resource), resource))) {
      return requireNonNull(jar.getManifest(), resource);
    } catch (IOException e) {
      throw MediaException.io("Cordon's own jars", e);
    }
  }

  private Path copyTo(Path file) throws IOException {
    try (InputStream in = requireNonNull(NestedJar.class.getResourceAsStream(resource), resource)) {
      Files.copy(in, file);
    }
    return file;
  }
}
