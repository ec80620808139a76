package dev.cordon.internal.admission;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The vendor bundles of a platform, before and after an install, a rollback or a removal.
 *
 * @param subjects the names of those that come or go
 * @param signedAnew the names of those whose content stays the same
 */
record Change(
    Kind kind,
    List<AdmittedBundle> before,
    List<AdmittedBundle> after,
    List<String> subjects,
    Set<String> signedAnew) {
  enum Kind {
    INSTALL,
    VERIFY,
    ROLLBACK,
    REMOVAL
  }

  static Change bringing(
      Kind kind, List<AdmittedBundle> before, List<AdmittedBundle> coming, Set<String> signedAnew) {
    List<String> names = coming.stream().map(AdmittedBundle::name).toList();
    return new Change(
        kind,
        before,
        Stream.concat(without(before, names), coming.stream()).toList(),
        names,
        signedAnew);
  }

  static Change removing(List<AdmittedBundle> before, String name) {
    return new Change(
        Kind.REMOVAL, before, without(before, List.of(name)).toList(), List.of(name), Set.of());
  }

  private static Stream<AdmittedBundle> without(List<AdmittedBundle> bundles, List<String> names) {
    return bundles.stream().filter(bundle -> !names.contains(bundle.name()));
  }

  /** Returns the subjects that are, or were, in a bundle's worker. */
  List<String> touching(AdmittedBundle bundle) {
    if (subjects.contains(bundle.name())) {
      return List.of(bundle.name());
    }
    return Stream.of(after, before)
        .flatMap(among -> librariesOf(bundle, among).stream())
        .map(CodecBundle::symbolicName)
        .filter(subjects::contains)
        .distinct()
        .toList();
  }

  /** Returns the libraries that a bundle imports from, whether they are available or not. */
  static List<CodecBundle> librariesOf(AdmittedBundle bundle, List<AdmittedBundle> among) {
    return bundle.content().reach(bundle.librariesAmong(among));
  }
}
