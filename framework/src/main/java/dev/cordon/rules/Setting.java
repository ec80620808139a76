package dev.cordon.rules;

import dev.cordon.bundle.BundleHeaders;

/**
 * What is known of a codec besides its description.
 *
 * @param android whether it is a phone's, of which nothing more is known, and not a bundle's
 * @param reachesDevices whether its bundle declares a device
 * @param aospTrusted whether its publisher may ship Android's own codecs
 * @param measuresHere whether its speeds are to be measured at its trial
 * @param throughOmx whether its bundle leaves its codecs to the OpenMAX IL adapter
 */
public record Setting(
    boolean android,
    boolean reachesDevices,
    boolean aospTrusted,
    boolean measuresHere,
    boolean throughOmx) {
  static final Setting ANDROID = new Setting(true, false, true, false, false);

  public static Setting of(BundleHeaders headers, boolean aospTrusted) {
    return new Setting(
        false,
        !headers.devices().isEmpty(),
        aospTrusted,
        headers.measuresHere(),
        headers.runsThroughOmx());
  }
}
