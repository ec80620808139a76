package dev.cordon.internal.catalog.store;

import dev.cordon.internal.catalog.bundle.Digests;
import dev.cordon.internal.catalog.bundle.NestedJar;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results of trials, as they stood at one moment.
 *
 * <p>A result holds for all the jars in a worker. Its key is {@code BUNDLE+LIBRARY...@RELEASE}: the
 * digests of the vendor's jars, and one of Cordon's own jars and rules. The first releases wrote
 * only the bundle's digest, which is still the key of a built-in bundle's measured speeds.
 *
 * @param byKey the newest first
 */
public record TrialRecords(Map<String, TrialResult> byKey) {
  public static final TrialRecords NONE = new TrialRecords(Map.of());

  /** Raise it when a rule or the trial gets stricter, so that stored bundles are judged again. */
  private static final int RULES_REVISION = 2;

  /** A class of its own, since only a platform with vendor bundles needs it. */
  private static final class Release {
    static final String DIGEST =
        Digests.of(
            Stream.concat(NestedJar.ofWorker().stream(), NestedJar.builtInBundles().stream())
                .map(NestedJar::digest)
                .collect(Collectors.joining(" ", RULES_REVISION + " ", "")));
  }

  public static String keyOf(InstalledBundle bundle) {
    return bundle.content().builtIn()
        ? bundle.content().digest()
        : vendorPartOf(bundle).concat(Release.DIGEST);
  }

  private static String vendorPartOf(InstalledBundle bundle) {
    return String.join("+", bundle.jars()).concat("@");
  }

  /** Returns what this release made of a bundle with its libraries. */
  public Optional<TrialResult> current(InstalledBundle bundle) {
    return Optional.ofNullable(byKey.get(keyOf(bundle)));
  }

  /** Returns what this release made of them, or else what another one did. */
  public Optional<TrialResult> inEffect(InstalledBundle bundle) {
    if (bundle.content().builtIn()) {
      return current(bundle);
    }
    return ofTheSameJars(bundle)
        .or(
            // Such a record doesn't name the libraries, but each of that time has one too.
            () ->
                Optional.ofNullable(byKey.get(bundle.content().digest()))
                    .filter(unused -> byKey.keySet().containsAll(bundle.jars())));
  }

  /** As {@link #inEffect}, but only a result that is known to be of these very libraries. */
  public Optional<TrialResult> ofTheSameJars(InstalledBundle bundle) {
    String vendorPart = vendorPartOf(bundle);
    return current(bundle)
        .or(
            () ->
                byKey.values().stream()
                    .filter(
                        result ->
                            result.key().startsWith(vendorPart)
                                || List.of(result.key()).equals(bundle.jars()))
                    .findFirst());
  }
}
