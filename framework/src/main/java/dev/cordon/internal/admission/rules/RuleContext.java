package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.bundle.BundleHeaders;

/**
 * What is known of a codec besides its description.
 *
 * @param android whether it is a phone's, of which nothing more is known, and not a bundle's
 * @param reachesDevices whether its bundle declares a device
 * @param aospTrusted whether its publisher may ship Android's own codecs
 * @param measuresHere whether its speeds are to be measured at its trial
 * @param throughOmx whether its bundle leaves its codecs to the OpenMAX IL adapter
 */
public record RuleContext(
    boolean android,
    boolean reachesDevices,
    boolean aospTrusted,
    boolean measuresHere,
    boolean throughOmx) {
  static final RuleContext ANDROID = new RuleContext(true, false, true, false, false);

  public static RuleContext of(BundleHeaders headers, boolean aospTrusted) {
    return new RuleContext(
        false,
        !headers.devices().isEmpty(),
        aospTrusted,
        headers.measuresHere(),
        headers.runsThroughOmx());
  }
}
