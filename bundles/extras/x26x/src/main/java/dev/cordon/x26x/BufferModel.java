package dev.cordon.x26x;

import dev.cordon.libav.encoder.RateControl;
import dev.cordon.media.BitrateMode;
import java.util.Map;

/**
 * The rate and the buffer of both encoders. They follow a new bitrate only while it is also their
 * ceiling. They never pad, so with a deeper buffer that serves as VBR.
 */
record BufferModel(int kilobits, int bufferKilobits) {
  private static final int BEST_RATE_FACTOR = 12;
  private static final int WORST_RATE_FACTOR = 48;

  static BufferModel of(BitrateMode mode, double bitrate) {
    int kilobits = Math.clamp(Math.round(bitrate / 1000), 1, 800_000);
    return new BufferModel(
        kilobits, Math.max(1, mode == BitrateMode.CBR ? kilobits / 2 : kilobits * 2 / 3));
  }

  /** Returns FFmpeg's options for a rate or a quality. */
  static Map<String, String> options(RateControl rate) {
    return rate.mode() == BitrateMode.CQ
        ? Map.of("crf", Integer.toString(rate.quantizer(BEST_RATE_FACTOR, WORST_RATE_FACTOR)))
        : of(rate.mode(), rate.bitrate()).toOptions();
  }

  Map<String, String> toOptions() {
    return Map.of(
        "b", kilobits + "000", "maxrate", kilobits + "000", "bufsize", bufferKilobits + "000");
  }
}
