package dev.cordon.internal.catalog.bundle;

import dev.cordon.Settings;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.DescriptorCoder;
import dev.cordon.internal.catalog.descriptor.DescriptorLimits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the built-in bundles. Their descriptors are parsed once, and then kept in the cache. */
public final class BuiltInBundles {
  private static final String FILE = "descriptors";

  private BuiltInBundles() {}

  public static List<CodecBundle> read(List<NestedJar> jars, Cache cache) {
    List<Path> folders = jars.stream().map(jar -> jar.unpack(cache)).toList();
    Path entry =
        cache.entry(
            "descriptors",
            Digests.of(DescriptorCoder.VERSION + jars.stream().map(NestedJar::digest).toList()),
            draft -> Files.write(draft.resolve(FILE), DescriptorCoder.encode(parse(folders))));
    List<Descriptor> descriptors =
        DescriptorCoder.read(entry.resolve(FILE), jars.size()).orElseGet(() -> parse(folders));
    List<CodecBundle> bundles = new ArrayList<>();
    for (int index = 0; index < jars.size(); index++) {
      Descriptor descriptor = descriptors.get(index);
      bundles.add(
          CodecBundle.of(jars.get(index).digest(), folders.get(index), true, () -> descriptor));
    }
    return bundles;
  }

  private static List<Descriptor> parse(List<Path> folders) {
    DescriptorLimits limits = DescriptorLimits.of(Settings.DEFAULT);
    return folders.stream().map(folder -> CodecBundle.descriptorIn(folder, limits)).toList();
  }
}
