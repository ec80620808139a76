package dev.cordon.internal.admission.extras;

import dev.cordon.Publisher;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.Extra;
import dev.cordon.internal.catalog.store.StoredVersion;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.Version;

/** Decides whether this release's jar of an extra takes the place of the stored one. */
public final class ExtraUpgrade {
  private ExtraUpgrade() {}

  public static boolean isDue(
      ExtraJar shipped, List<StoredVersion> store, List<Publisher> trusted) {
    Extra extra = shipped.extra();
    List<StoredVersion> versions =
        store.stream()
            .filter(version -> version.admission().name().equals(extra.bundleName()))
            .toList();
    Optional<Admission> active =
        versions.stream().filter(StoredVersion::isActive).map(StoredVersion::admission).findFirst();
    // If the store has this jar and doesn't use it, it was rolled back or quarantined.
    if (active.isEmpty()
        || versions.stream()
            .anyMatch(version -> version.admission().digest().equals(shipped.digest()))) {
      return false;
    }
    Admission stored = active.get();
    Version offered = shipped.version();
    if (Extra.publisherOf(stored).isPresent()) {
      return offered.compareTo(stored.version()) >= 0;
    }
    // An operator signed it, and may have changed it. It goes only once it can't run any more, and
    // its successor gets no device that it lacked.
    return extra.usesLibav()
        && stored.version().compareTo(new Version(offered.getMajor(), offered.getMinor(), 0)) < 0
        && trusted.stream()
            .anyMatch(
                publisher ->
                    publisher.name().equals(stored.publisher())
                        && publisher.devices().containsAll(extra.devices()));
  }
}
