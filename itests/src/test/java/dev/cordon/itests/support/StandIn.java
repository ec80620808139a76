package dev.cordon.itests.support;

import dev.cordon.media.MediaTypes;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the stand-in for a vendor's bundle. It is software, and has met no hardware. */
public final class StandIn {
  public static final String NAME = "com.acme.codecs";
  public static final String AVC = "c2.acme.avc.decoder";
  public static final String SOFTWARE = "vendor software-only";
  public static final String HARDWARE = "vendor hardware-accelerated";
  public static final String POINT = "<Limit name='performance-point-720x480' value='60'/>";

  private StandIn() {}

  /** Returns a bundle with decoders for H.264 and VP9. */
  public static TestBundle bundle(String version, String traits) {
    return new TestBundle(NAME, version)
        .activator(Product.TEST_CLASSES, "dev.cordon.itests.standin.StandInActivator")
        .header(
            "Import-Package", "dev.cordon.libav,dev.cordon.media,dev.cordon.spi,org.osgi.framework")
        .header("Stand-In", traits)
        .descriptor(
            "<Decoders>"
                + codec(AVC, "video/avc", SOFTWARE, rates("90-110"))
                + codec("c2.acme.vp9.decoder", MediaTypes.VIDEO_VP9, SOFTWARE, rates("90-110"))
                + "</Decoders>");
  }

  /** As {@link #bundle}, without VP9, which halves the cost of its trial. */
  public static TestBundle avc(String version, String traits) {
    return bundle(version, traits)
        .descriptor(
            "<Decoders>" + codec(AVC, "video/avc", SOFTWARE, rates("90-110")) + "</Decoders>");
  }

  /** Returns a bundle with one decoder. */
  public static TestBundle decoder(
      String traits, String name, String type, String claims, String children) {
    return bundle("1.0.0", traits)
        .descriptor("<Decoders>" + codec(name, type, claims, children) + "</Decoders>");
  }

  public static String codec(String name, String type, String claims, String children) {
    String attributes =
        Stream.of(claims.split(" ", -1))
            .map(claim -> "<Attribute name='" + claim + "'/>")
            .collect(Collectors.joining());
    return "<MediaCodec name='"
        + name
        + "' type='"
        + type
        + "'>"
        + attributes
        + "<Limit name='size' min='16x16' max='720x480'/>"
        + children
        + "</MediaCodec>";
  }

  public static String rates(String range) {
    return Stream.of("320x240", "720x480", "320x180", "640x360")
        .map(size -> "<Limit name='measured-frame-rate-" + size + "' range='" + range + "'/>")
        .collect(Collectors.joining());
  }
}
