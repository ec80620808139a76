package dev.cordon.internal.admission.extras;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.internal.catalog.bundle.BundleHeaders;
import dev.cordon.internal.catalog.bundle.Cache;
import dev.cordon.internal.catalog.bundle.NestedJar;
import dev.cordon.internal.catalog.store.Extra;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Version;

/** This installation's jar of an extra, with the digest that the build gave it. */
public record ExtraJar(Extra extra, Path file, String digest) {
  private static final int DIGEST_LENGTH = 64;

  /** Finds the jar inside the extra's artifact, so that none of its classes is the host's. */
  public static Optional<ExtraJar> onClassPath(Extra extra, Cache cache) {
    String folder = "/META-INF/cordon/" + extra.artifactId();
    try (InputStream index = ExtraJar.class.getResourceAsStream(folder + ".sha256")) {
      if (index == null) {
        return Optional.empty();
      }
      String digest = digestIn(index, extra.artifactId());
      Path file = new NestedJar(folder + "/" + fileName(extra), digest).toFile(cache);
      return Optional.of(new ExtraJar(extra, file, digest));
    } catch (IOException e) {
      throw MediaException.io(extra.artifactId(), e);
    }
  }

  /** Finds the jar in a folder. Its digest lies beside it, so that no start has to hash it. */
  public static Optional<ExtraJar> in(Path folder, Extra extra) {
    Path file = folder.resolve(fileName(extra));
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    Path checksum = folder.resolve(fileName(extra) + ".sha256");
    try (InputStream index = Files.newInputStream(checksum)) {
      return Optional.of(new ExtraJar(extra, file, digestIn(index, checksum.toString())));
    } catch (IOException e) {
      throw MediaException.io(checksum.toString(), e);
    }
  }

  public static String fileName(Extra extra) {
    return "cordon-extra-" + extra.name() + ".jar";
  }

  /** Reads what {@code sha256sum} writes. */
  private static String digestIn(InputStream index, String source) throws IOException {
    String digest = new String(index.readNBytes(DIGEST_LENGTH), ISO_8859_1);
    if (!digest.matches("[0-9a-f]{64}")) {
      throw MediaException.malformed(source + ": its checksum is damaged; install Cordon again");
    }
    return digest;
  }

  public Version version() {
    try (JarFile jar = new JarFile(file.toFile(), /* verify= */ false)) {
      Manifest manifest = jar.getManifest();
      return manifest == null
          ? Version.emptyVersion
          : new BundleHeaders(manifest.getMainAttributes()).version();
    } catch (IOException e) {
      throw MediaException.io(file.toString(), e);
    }
  }
}
