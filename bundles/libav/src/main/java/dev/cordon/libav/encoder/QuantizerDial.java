package dev.cordon.libav.encoder;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;

/**
 * Picks each frame's quantizer for FFmpeg's own MPEG encoders, whose rate control knows neither a
 * new bitrate nor a frame's time. In those formats, a frame's bits times its quantizer stay about
 * level.
 */
public final class QuantizerDial implements RateDial {
  /** What these encoders need for it. Their limit on a group of pictures is 600 frames. */
  public static final Map<String, String> OPTIONS =
      Map.of("flags", "+qscale", "qmin", "1", "bf", "0", "g", "600", "mbd", "rd");

  private static final int FINEST = 1;
  private static final int COARSEST = 31;
  private static final double FIRST_BITS_PER_PIXEL = 2;

  /** How much of the estimate the latest frame makes up. */
  private static final double NEWS = 0.4;

  private final OptionalInt fixed;
  private final Queue<Double> quantizers = new ArrayDeque<>();
  private double complexity;

  public QuantizerDial(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    fixed =
        rate.mode() == BitrateMode.CQ
            ? OptionalInt.of(rate.quantizer(FINEST, 12))
            : OptionalInt.empty();
    complexity = FIRST_BITS_PER_PIXEL * format.require(Keys.WIDTH) * format.require(Keys.HEIGHT);
  }

  @Override
  public void aim(long avFrame, int bitrate, long intervalUs) {
    double quantizer =
        fixed.isPresent()
            ? fixed.getAsInt()
            : Math.clamp(complexity * 1e6 / bitrate / intervalUs, FINEST, COARSEST);
    quantizers.add(Math.rint(quantizer));
    Field.FRAME_QUALITY.setInt(avFrame, (int) Math.rint(quantizer) * AvConstants.FF_QP2LAMBDA);
  }

  @Override
  public void spent(Packet packet) {
    double quantizer = quantizers.remove();
    if (!packet.isKeyFrame()) {
      complexity += NEWS * (packet.sizeBytes() * Byte.SIZE * quantizer - complexity);
    }
  }
}
