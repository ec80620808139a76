package dev.cordon.internal.site;

import dev.cordon.BundleInfo;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Version;

/** The versions that come from a site only when they are named. */
record HeldVersions(List<BundleInfo> stored) {
  /** Returns what an update must exceed: the active version, or a later one in quarantine. */
  Optional<Version> floorOf(String name) {
    return named(name)
        .filter(bundle -> bundle.state() != BundleInfo.State.STANDBY)
        .map(HeldVersions::versionOf)
        .max(Comparator.naturalOrder());
  }

  /** Only a rollback leaves a version on standby that is newer than the one in use. */
  boolean wasRolledBack(IndexEntry listed) {
    return floorOf(listed.name()).filter(floor -> floor.compareTo(listed.version()) < 0).isPresent()
        && named(listed.name()).map(HeldVersions::versionOf).anyMatch(listed.version()::equals);
  }

  static String explain(IndexEntry held) {
    return held
        + " is held back, since it was rolled back; to take it again, run 'cordon bundle install "
        + held.name()
        + "@"
        + held.version()
        + "'";
  }

  private Stream<BundleInfo> named(String name) {
    return stored.stream().filter(bundle -> bundle.name().equals(name));
  }

  private static Version versionOf(BundleInfo bundle) {
    return Version.parseVersion(bundle.version());
  }
}
