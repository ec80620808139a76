package dev.cordon.internal.boot;

import dev.cordon.BundleInfo;
import dev.cordon.internal.admission.Reviews;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.StoredVersion;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Describes every bundle that a platform knows of. */
record BundleListing(Installation installation, RegistryUpdater registryUpdater, Reviews reviews) {
  private record Info(
      String name,
      String version,
      String digest,
      boolean isBuiltIn,
      Optional<String> publisher,
      State state,
      Optional<String> reason,
      List<String> warnings)
      implements BundleInfo {}

  List<BundleInfo> of(List<StoredVersion> stored) {
    Stream<BundleInfo> builtIn =
        installation.builtIn().stream()
            .map(
                bundle ->
                    active(bundle.symbolicName(), bundle.version(), bundle.digest(), true, ""));
    Stream<BundleInfo> contained =
        registryUpdater.members().stream()
            .filter(member -> !member.stored())
            .map(member -> active(member.admission()));
    Stream<BundleInfo> shelved =
        stored.stream()
            .sorted(
                Comparator.comparing((StoredVersion version) -> version.admission().name())
                    .thenComparing(
                        version -> version.admission().version(), Comparator.reverseOrder()))
            .map(version -> version.isActive() ? active(version.admission()) : inactive(version));
    return Stream.of(builtIn, contained, shelved).flatMap(infos -> infos).toList();
  }

  private BundleInfo active(Admission admission) {
    return active(
        admission.name(),
        admission.version().toString(),
        admission.digest(),
        false,
        admission.publisher());
  }

  private BundleInfo active(
      String name, String version, String digest, boolean builtIn, String publisher) {
    Optional<InstalledBundle> running =
        installation.bundle(name).filter(bundle -> bundle.content().digest().equals(digest));
    Optional<String> lack =
        running.isPresent()
            ? running.get().whyUnavailable()
            : registryUpdater
                .problemOf(name)
                .or(
                    () ->
                        Optional.of(
                            "the OSGi container has it stopped, or has another version; start that,"
                                + " or uninstall it"));
    return new Info(
        name,
        version,
        digest,
        builtIn,
        present(publisher),
        lack.isEmpty() ? BundleInfo.State.ACTIVE : BundleInfo.State.UNAVAILABLE,
        lack,
        running.filter(unused -> !builtIn).map(reviews::objectionsTo).orElse(List.of()));
  }

  private static BundleInfo inactive(StoredVersion version) {
    Admission admission = version.admission();
    return new Info(
        admission.name(),
        admission.version().toString(),
        admission.digest(),
        false,
        present(admission.publisher()),
        version.state(),
        present(version.reason()),
        List.of());
  }

  private static Optional<String> present(String text) {
    return Optional.of(text).filter(value -> !value.isEmpty());
  }
}
