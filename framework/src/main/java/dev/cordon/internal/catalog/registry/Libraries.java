package dev.cordon.internal.catalog.registry;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives vendor bundles the libraries that share their workers. */
public final class Libraries {
  private Libraries() {}

  /** One that can't do without a library that is unavailable is unavailable too. */
  public static List<InstalledBundle> wire(List<InstalledBundle> bundles) {
    List<InstalledBundle> before;
    List<InstalledBundle> after = bundles;
    // A library may be unavailable for the sake of another.
    do {
      before = after;
      after = withLacks(before);
    } while (!after.equals(before));
    List<InstalledBundle> settled = after;
    return settled.stream()
        .map(bundle -> bundle.with(bundle.content().reach(usableBy(bundle, settled))))
        .toList();
  }

  private static List<InstalledBundle> withLacks(List<InstalledBundle> bundles) {
    return bundles.stream().map(bundle -> bundle.lacking(lackOf(bundle, bundles))).toList();
  }

  private static Optional<String> lackOf(InstalledBundle bundle, List<InstalledBundle> among) {
    return offeredTo(bundle, among)
        .filter(
            library ->
                library.whyUnavailable().isPresent()
                    && bundle.content().cannotDoWithout(library.content(), usableBy(bundle, among)))
        .map(
            library ->
                "its library "
                    + library.content().symbolicName()
                    + " is unavailable: "
                    + library.whyUnavailable().orElseThrow())
        .findFirst();
  }

  private static List<CodecBundle> usableBy(InstalledBundle bundle, List<InstalledBundle> among) {
    return offeredTo(bundle, among)
        .filter(library -> library.whyUnavailable().isEmpty())
        .map(InstalledBundle::content)
        .toList();
  }

  private static Stream<InstalledBundle> offeredTo(
      InstalledBundle bundle, List<InstalledBundle> among) {
    return among.stream()
        .filter(
            other -> other.content().isLibrary() && other.publisher().equals(bundle.publisher()));
  }
}
