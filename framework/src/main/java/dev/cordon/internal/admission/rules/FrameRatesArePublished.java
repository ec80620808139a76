package dev.cordon.internal.admission.rules;

import dev.cordon.Finding;
import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.descriptor.TypeDescription;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.MediaTypes;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * 5.1.10/C-2-1: a video codec publishes the frame rates that it reaches, at each of the table's
 * sizes.
 */
public final class FrameRatesArePublished implements Rule {
  public static final String CLAUSE = "5.1.10/C-2-1";

  FrameRatesArePublished() {}

  /** Returns the sizes of the CDD's table that a codec takes. */
  public static List<TypeDescription.Size> sizesFor(Capabilities codec) {
    String sizes =
        switch (codec.type()) {
          case MediaTypes.VIDEO_H263 -> "176x144 352x288 704x576 1408x1152 1920x1080";
          case MediaTypes.VIDEO_MPEG2 -> "176x144 352x288 720x480 1280x720 1920x1080";
          case MediaTypes.VIDEO_MPEG4 ->
              codec.encoder() ? "176x144 352x288 640x480 1280x720" : "176x144 720x480 1280x720";
          case MediaTypes.VIDEO_VP8 -> "320x180 640x360 1280x720 1920x1080";
          case MediaTypes.VIDEO_VP9 -> "320x180 640x360 1280x720 1920x1080 3840x2160";
          case MediaTypes.VIDEO_HEVC -> "320x240 720x480 1280x720 1920x1080 3840x2160";
          default -> "320x240 720x480 1280x720 1920x1080";
        };
    return Stream.of(sizes.split(" ", -1))
        .map(TypeDescription.Size::parse)
        .filter(
            size ->
                codec.type().startsWith("video/")
                    && codec.whySizeUnsupported(size.width(), size.height()).isEmpty())
        .toList();
  }

  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    CodecName name = new CodecName(codec.name());
    // A phone has these codecs' rates elsewhere: in its system image, or under the name without
    // .secure.
    if (setting.measuresHere() || (setting.android() && (name.isReserved() || name.isSecure()))) {
      return;
    }
    codec
        .types()
        .forEach(
            (type, declared) -> {
              Set<TypeDescription.Size> published =
                  declared.speeds(TypeDescription.MEASURED_FRAME_RATE).keySet();
              List<TypeDescription.Size> missing =
                  sizesFor(new Capabilities(type, codec.encoder(), declared)).stream()
                      .filter(size -> !published.contains(size))
                      .toList();
              if (!missing.isEmpty()) {
                // Android scales a missing rate from the nearest size.
                findings.add(
                    CLAUSE,
                    setting.android() && !published.isEmpty()
                        ? Finding.Severity.WARNING
                        : Finding.Severity.ERROR,
                    codec.name(),
                    "it publishes no frame rate for "
                        + type
                        + " at "
                        + missing
                        + "; add a limit measured-frame-rate-WxH for each"
                        + (setting.android() ? "" : ", or the header Cordon-Measure-Here: true"));
              }
            });
  }
}
