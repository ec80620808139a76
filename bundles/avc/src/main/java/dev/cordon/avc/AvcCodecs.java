package dev.cordon.avc;

import dev.cordon.libav.Libav;
import dev.cordon.libav.RateControl;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Profiles;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes H.264 with FFmpeg, and encodes it with OpenH264. */
@Component
@RunsInWorker
public final class AvcCodecs implements CodecFactory {
  private static final int BEST_QUANTIZER = 12;
  private static final int WORST_QUANTIZER = 48;

  private final Libav libav;

  @Activate
  public AvcCodecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder("h264", format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openVideoEncoder("libopenh264", AvcCodecs::options, format, context);
  }

  private static Map<String, String> options(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    Map<String, String> options = rate.options();
    if (rate.mode() == BitrateMode.CQ) {
      // FFmpeg's wrapper can't set a fixed quantizer, but it can leave rate control no other
      // choice.
      String quantizer = Integer.toString(rate.quantizer(BEST_QUANTIZER, WORST_QUANTIZER));
      options.putAll(Map.of("qmin", quantizer, "qmax", quantizer));
    } else {
      options.put("rc_mode", "bitrate");
    }
    String profile =
        format
            .get(Keys.PROFILE)
            .map(code -> Profiles.profileName(MediaTypes.VIDEO_AVC, code))
            .orElse("high");
    options.put(
        "profile",
        switch (profile) {
          case "baseline", "constrained-baseline" -> "constrained_baseline";
          case "main", "high" -> profile;
          default ->
              throw MediaException.unsupported(
                  "the H.264 encoder has no profile " + profile + "; use baseline, main or high");
        });
    return options;
  }
}
