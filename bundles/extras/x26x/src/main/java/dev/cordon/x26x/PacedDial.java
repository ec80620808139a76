package dev.cordon.x26x;

import dev.cordon.libav.encoder.RateDial;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.function.Predicate;

/**
 * Steers an encoder that shares its bitrate among the frames that it was promised, whatever their
 * times.
 */
final class PacedDial implements RateDial {
  /** The jitter of a steady rate is not worth a change. */
  private static final double TOLERANCE = 0.05;

  private final BitrateMode mode;
  private final double assumedFrameRate;
  private final Predicate<BufferModel> change;
  private final int maxBitrate;
  private double current;

  private PacedDial(MediaFormat format, int maxBitrate, Predicate<BufferModel> change) {
    this.maxBitrate = maxBitrate;
    this.mode = BitrateMode.requestedBy(format);
    this.assumedFrameRate = format.require(Keys.FRAME_RATE);
    this.current = format.require(Keys.BITRATE);
    this.change = change;
  }

  /** {@code change} returns false if the encoder is not ready for one yet. */
  static RateDial of(MediaFormat format, int maxBitrate, Predicate<BufferModel> change) {
    return BitrateMode.requestedBy(format) == BitrateMode.CQ
        ? FIXED
        : new PacedDial(format, maxBitrate, change);
  }

  @Override
  public void retarget(int bitrate) {
    if (bitrate > maxBitrate) {
      throw MediaException.unsupported(
          "the bitrate can't rise to "
              + bitrate
              + ", since the stream's level allows "
              + maxBitrate
              + "; create the encoder with a higher level");
    }
  }

  @Override
  public void aim(long avFrame, int bitrate, long intervalUs) {
    double scaled = Math.min(maxBitrate, bitrate * assumedFrameRate * intervalUs / 1e6);
    if (Math.abs(scaled - current) > current * TOLERANCE
        && change.test(BufferModel.of(mode, scaled))) {
      current = scaled;
    }
  }
}
