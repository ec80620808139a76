package dev.cordon.internal.boot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.internal.catalog.bundle.Cache;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.Digests;
import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.TypeDescription;
import dev.cordon.media.MediaException;
import dev.cordon.media.Profiles;
import dev.cordon.sandbox.os.OperatingSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the codec list from claiming xHE-AAC where the system's libfdk-aac is stripped. The worker
 * asks the library what it has; the host loads no library, and a list waits for no worker.
 */
final class FdkClaims {
  private static final String BUNDLE = "dev.cordon.aac-fdk";
  private static final String LIBRARY = "libfdk-aac.so.2";

  /** What the library calls the module that a stripped one lacks. */
  private static final String SBR_TITLE = "SBR Decoder";

  private static final String STRIPPED = "stripped";

  private FdkClaims() {}

  static List<CodecBundle> fitted(List<CodecBundle> builtIn, List<Path> libraryPath, Cache cache) {
    if (!isStripped(libraryPath, cache)) {
      return builtIn;
    }
    return builtIn.stream()
        .map(bundle -> bundle.symbolicName().equals(BUNDLE) ? withoutXhe(bundle) : bundle)
        .toList();
  }

  private static boolean isStripped(List<Path> libraryPath, Cache cache) {
    List<Path> folders = new ArrayList<>(libraryPath);
    folders.addAll(OperatingSystem.current().libraryFolders());
    for (Path folder : folders) {
      Path file = folder.resolve(LIBRARY);
      if (Files.isRegularFile(file) && Files.isReadable(file)) {
        return isStripped(file, cache);
      }
    }
    return false;
  }

  private static boolean isStripped(Path library, Cache cache) {
    try {
      String identity =
          library + " " + Files.size(library) + " " + Files.getLastModifiedTime(library).toMillis();
      Path findings =
          cache.entry(
              "libraries",
              Digests.of(identity),
              draft -> {
                if (!Files.readString(library, ISO_8859_1).contains(SBR_TITLE)) {
                  Files.createFile(draft.resolve(STRIPPED));
                }
              });
      return Files.exists(findings.resolve(STRIPPED));
    } catch (IOException | MediaException unknown) {
      // The cache may be read-only. The worker still refuses what the library lacks.
      return false;
    }
  }

  private static CodecBundle withoutXhe(CodecBundle bundle) {
    Descriptor declared = bundle.descriptor();
    return new CodecBundle(
        bundle.digest(),
        bundle.folder(),
        bundle.builtIn(),
        bundle.headers(),
        new Descriptor(
            declared.codecs().stream().map(FdkClaims::withoutXhe).toList(), declared.warnings()),
        bundle.requiredJava());
  }

  private static CodecDescription withoutXhe(CodecDescription codec) {
    Map<String, TypeDescription> types = new LinkedHashMap<>(codec.types());
    types.replaceAll(
        (type, declared) ->
            new TypeDescription(
                declared.limits(),
                declared.features(),
                declared.profiles().stream()
                    .filter(claim -> !Profiles.profileName(type, claim.profile()).equals("xhe"))
                    .toList()));
    return new CodecDescription(
        codec.name(), codec.encoder(), codec.rank(), codec.aliases(), codec.attributes(), types);
  }
}
