package dev.cordon.internal.swap;

import dev.cordon.Settings;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.DescriptorLimits;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;

/** Bundles with no code, each of which describes one decoder of H.264 and of MP3. */
final class Bundles {
  private final Path folder;
  private final Map<String, InstalledBundle> made = new HashMap<>();

  Bundles(Path folder) {
    this.folder = folder;
  }

  InstalledBundle builtIn() {
    return get("cordon", 1, 512);
  }

  /** Ranks before the built-in one. */
  InstalledBundle good(int version) {
    return get("good", version, 200);
  }

  /** Ranks first. */
  InstalledBundle best(int version) {
    return get("best", version, 100);
  }

  private InstalledBundle get(String vendor, int version, int rank) {
    return made.computeIfAbsent(vendor + version, digest -> write(digest, vendor, version, rank));
  }

  private InstalledBundle write(String digest, String vendor, int version, int rank) {
    Path bundle = folder.resolve(digest);
    try {
      Files.createDirectories(bundle.resolve(Descriptor.ENTRY).getParent());
      Files.writeString(
          bundle.resolve(JarFile.MANIFEST_NAME),
          "Manifest-Version: 1.0\nBundle-SymbolicName: %s\nBundle-Version: %d\n"
              .formatted(vendor, version));
      Files.writeString(
          bundle.resolve(Descriptor.ENTRY),
          """
          <MediaCodecs><Decoders>
            <MediaCodec name="c2.%s.decoder" rank="%d">
              <Attribute name="software-only"/>
              <Type name="video/avc"><Limit name="size" min="1x1" max="64x64"/></Type>
              <Type name="audio/mpeg"/>
            </MediaCodec>
          </Decoders></MediaCodecs>
          """
              .formatted(vendor, rank));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    DescriptorLimits limits = DescriptorLimits.of(Settings.DEFAULT);
    return InstalledBundle.available(
        CodecBundle.read(digest, bundle, vendor.equals("cordon"), limits), vendor, List.of());
  }
}
