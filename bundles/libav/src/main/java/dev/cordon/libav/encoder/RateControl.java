package dev.cordon.libav.encoder;

import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.Map;

/** What a video encoder's format asks of its rate control, with the defaults that all share. */
public record RateControl(BitrateMode mode, int bitrate, int quality) {
  private static final int DEFAULT_QUALITY = 70;
  private static final int BEST_QUALITY = 100;

  public static RateControl of(MediaFormat format) {
    BitrateMode mode = BitrateMode.requestedBy(format);
    int quality = format.get(Keys.QUALITY, DEFAULT_QUALITY);
    if (quality < 0 || quality > BEST_QUALITY) {
      throw MediaException.unsupported("quality is " + quality + "; use 0 to " + BEST_QUALITY);
    }
    return new RateControl(
        mode, mode == BitrateMode.CQ ? 0 : format.require(Keys.BITRATE), quality);
  }

  /** Returns the quality on an encoder's own scale, on which less is better. */
  public int quantizer(int best, int worst) {
    return worst - Math.round((float) (worst - best) * quality / BEST_QUALITY);
  }

  /** Returns FFmpeg's options for an encoder that keeps a VBR or CBR rate by itself. */
  public Map<String, String> hardwareOptions() {
    boolean constant = mode == BitrateMode.CBR;
    // With this ceiling and buffer, no second is more than 100% over (CDD 5.2).
    return Map.of(
        "b",
        Integer.toString(bitrate),
        "maxrate",
        Long.toString(constant ? bitrate : bitrate * 11L / 10),
        "bufsize",
        Integer.toString(bitrate / 2));
  }
}
