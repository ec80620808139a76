package dev.cordon.internal.catalog.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;

/** A jar that travels inside one of Cordon's own, with the digest that the build gave it. */
public record NestedJar(String resource, String digest) {
  private static final String FOLDER = "/META-INF/cordon/";

  /** Returns the built-in bundles; none if the jar that holds them is not there. */
  public static List<NestedJar> builtInBundles() {
    return listed("cordon-built-in");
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
    String name = resource.substring(resource.lastIndexOf('/') + 1);
    return cache.entry("jars", digest, folder -> copyTo(folder.resolve(name))).resolve(name);
  }

  /** Returns the jar's content as a folder in the cache. */
  public Path unpack(Cache cache) {
    return cache.entry(
        "bundles",
        digest,
        folder -> {
          try (Scratch jar = Scratch.in(cache.section("jars"), ".")) {
            Unpacker.unpack(jar.create(this::copyTo), folder, Integer.MAX_VALUE);
          }
        });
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
