package dev.cordon.internal.catalog.bundle;

import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.DescriptorException;
import dev.cordon.internal.catalog.descriptor.DescriptorLimits;
import dev.cordon.media.MediaException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.osgi.framework.Constants;

/**
 * A bundle that runs in workers, as it lies unpacked in the cache. It may have no codec, as {@code
 * libav}.
 */
public record CodecBundle(
    String digest,
    Path folder,
    boolean builtIn,
    BundleHeaders headers,
    Descriptor descriptor,
    RequiredJava requiredJava) {
  /**
   * Reads an unpacked bundle.
   *
   * @throws MediaException if its manifest or its descriptor is broken
   */
  public static CodecBundle read(
      String digest, Path folder, boolean builtIn, DescriptorLimits limits) {
    return of(digest, folder, builtIn, () -> descriptorIn(folder, limits));
  }

  /** Reads the manifest first, so that a jar that is no bundle is reported as that. */
  static CodecBundle of(
      String digest, Path folder, boolean builtIn, Supplier<Descriptor> descriptor) {
    BundleHeaders headers = BundleHeaders.read(folder);
    return new CodecBundle(
        digest,
        folder,
        builtIn,
        headers,
        descriptor.get(),
        builtIn ? RequiredJava.ANY : RequiredJava.of(headers, folder));
  }

  static Descriptor descriptorIn(Path folder, DescriptorLimits limits) {
    Path file = folder.resolve(Descriptor.ENTRY);
    try {
      return Files.exists(file)
          ? Descriptor.read(List.of(file), path -> folder.relativize(path).toString(), limits)
          : Descriptor.EMPTY;
    } catch (DescriptorException e) {
      throw new MediaException(MediaException.Kind.MALFORMED, String.valueOf(e.getMessage()), e);
    }
  }

  public String symbolicName() {
    return headers.symbolicName();
  }

  public String version() {
    return headers.version().toString();
  }

  /** Returns whether this bundle imports a package that another exports. */
  private boolean needs(CodecBundle other) {
    return !Collections.disjoint(
        headers.names(Constants.IMPORT_PACKAGE), other.headers.names(Constants.EXPORT_PACKAGE));
  }

  /** Returns the others that this bundle imports from, directly or through another, by name. */
  public List<CodecBundle> reach(List<CodecBundle> others) {
    List<CodecBundle> reached = new ArrayList<>(List.of(this));
    for (int index = 0; index < reached.size(); index++) {
      for (CodecBundle other : others) {
        if (!reached.contains(other) && reached.get(index).needs(other)) {
          reached.add(other);
        }
      }
    }
    reached.removeFirst();
    reached.sort(Comparator.comparing(CodecBundle::symbolicName));
    return List.copyOf(reached);
  }

  /** Returns why the running Java is too old for this bundle, or for a library that it imports. */
  public Optional<String> whyJavaIsTooOld(List<CodecBundle> libraries) {
    return firstLack(libraries, bundle -> bundle.requiredJava.lack(bundle.symbolicName()));
  }

  /** Returns why this bundle, or a library that it imports, is not for this machine's processor. */
  public Optional<String> whyProcessorIsWrong(List<CodecBundle> libraries) {
    return firstLack(
        libraries,
        bundle ->
            NativeFolders.lack(bundle.symbolicName(), NativeFolders.platformsIn(bundle.folder)));
  }

  private Optional<String> firstLack(
      List<CodecBundle> libraries, Function<CodecBundle, Optional<String>> lackOf) {
    List<CodecBundle> reached = new ArrayList<>(List.of(this));
    for (int index = 0; index < reached.size(); index++) {
      CodecBundle bundle = reached.get(index);
      Optional<String> lack = lackOf.apply(bundle);
      if (lack.isPresent()) {
        return lack;
      }
      for (CodecBundle library : libraries) {
        // An older version of this bundle is about to be replaced.
        if (!library.symbolicName().equals(symbolicName())
            && !reached.contains(library)
            && bundle.cannotDoWithout(library, List.of())) {
          reached.add(library);
        }
      }
    }
    return Optional.empty();
  }

  /** Returns whether it must import a package that a library exports, and some others don't. */
  public boolean cannotDoWithout(CodecBundle library, List<CodecBundle> others) {
    List<String> exported = new ArrayList<>(library.headers.names(Constants.EXPORT_PACKAGE));
    others.forEach(other -> exported.removeAll(other.headers.names(Constants.EXPORT_PACKAGE)));
    // A clause may name several packages, and the later ones are then among its parameters.
    return headers.clauses(Constants.IMPORT_PACKAGE).stream()
        .anyMatch(
            clause ->
                !clause.isOptional()
                    && (exported.contains(clause.name())
                        || !Collections.disjoint(exported, clause.parameters().keySet())));
  }

  /** Returns whether it is there only for what other bundles import from it. */
  public boolean isLibrary() {
    return descriptor.codecs().isEmpty()
        && headers.containers().isEmpty()
        && !headers.names(Constants.EXPORT_PACKAGE).isEmpty();
  }
}
