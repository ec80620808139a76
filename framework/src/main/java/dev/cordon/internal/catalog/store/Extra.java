package dev.cordon.internal.catalog.store;

import dev.cordon.Publisher;
import dev.cordon.media.MediaException;
import java.util.List;
import java.util.Optional;

/**
 * An optional bundle that comes with Cordon.
 *
 * @param usesLibav whether it imports {@code dev.cordon.libav}, and so runs in one release only
 * @param gplNotice how the GPL bears on it, or the empty string
 */
public record Extra(
    String name,
    String description,
    String licence,
    List<String> vendors,
    List<String> devices,
    boolean usesLibav,
    String gplNotice) {
  private static final String PUBLISHER = "cordon-extras";
  private static final String APACHE = "Apache-2.0";

  public static final List<Extra> ALL =
      List.of(
          new Extra(
              "x26x",
              "Encodes H.264 with x264, and HEVC with x265",
              "GPL-3.0-or-later",
              List.of("x264", "x265"),
              List.of(),
              false,
              "x26x is under the GPL, version 3 or later. Running it requires nothing of you. If"
                  + " you distribute it, you must offer its source code, and the GPL may apply to"
                  + " more of your product."),
          new Extra(
              "dav1d",
              "Decodes AV1 with the system's dav1d, in a worker of its own",
              APACHE,
              List.of("dav1d"),
              List.of(),
              true,
              ""),
          new Extra(
              "vaapi",
              "Hardware video codecs through VA-API. Not tested with a GPU",
              APACHE,
              List.of("vaapi"),
              List.of("/dev/dri/renderD*"),
              true,
              ""),
          new Extra(
              "nvidia",
              "Hardware video codecs through NVIDIA's driver. Not tested with a GPU",
              APACHE,
              List.of("nvidia"),
              List.of("/dev/nvidia*"),
              true,
              ""),
          new Extra(
              "bellagio",
              "Decodes MP3 through OpenMAX IL, with the system's Bellagio",
              APACHE,
              List.of("st"),
              List.of(),
              false,
              "bellagio runs the system's libmad, which is under the GPL, version 2 or later."));

  /** Returns the extra of a short name, or throws. */
  public static Extra named(String name) {
    return ALL.stream()
        .filter(extra -> extra.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    name
                        + ": there is no such extra; there are "
                        + String.join(", ", ALL.stream().map(Extra::name).toList())));
  }

  /** Returns the publisher of a bundle that was admitted because it came with Cordon. */
  public static Optional<Publisher> publisherOf(Admission admission) {
    // An operator may give a publisher this name too, but its bundles have a signer.
    if (!admission.publisher().equals(PUBLISHER) || !admission.signers().isEmpty()) {
      return Optional.empty();
    }
    return ALL.stream()
        .filter(extra -> extra.bundleName().equals(admission.name()))
        .findFirst()
        .map(Extra::publisher);
  }

  public String bundleName() {
    return "cordon.extras." + name;
  }

  /** Returns the Maven artifact that brings it to an application. */
  public String artifactId() {
    return "cordon-" + name;
  }

  /** Returns a publisher that has this extra's names and devices, and no other's. */
  public Publisher publisher() {
    Publisher publisher = Publisher.named(PUBLISHER).withBundleName(bundleName());
    for (String vendor : vendors) {
      publisher = publisher.withVendorName(vendor);
    }
    for (String device : devices) {
      publisher = publisher.withDevice(device);
    }
    return publisher;
  }

  public Optional<String> notice() {
    String access =
        devices.isEmpty()
            ? ""
            : " The worker of " + name + " may open " + String.join(" and ", devices) + ".";
    return Optional.of((gplNotice + access).strip()).filter(text -> !text.isEmpty());
  }
}
