package dev.cordon.avc;

import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;

/** Steers an {@code ISVCEncoder} by its method {@code SetOption}. */
final class OpenH264Dial implements RateDial {

  private static final int TABLE_SET_OPTION = 56;
  private static final int OPTION_BITRATE = 5;
  private static final int OPTION_MAX_BITRATE = 6;
  private static final int FIRST_LAYER = 0;
  private static final int ALL_LAYERS = 4;
  private static final double MAX_FRAME_RATE = 60;
  private static final int MIN_BITRATE = 1000;
  private static final int MAX_BITRATE = 240_000_000;

  /** A float holds every multiple of this up to the highest bitrate. */
  private static final int FLOAT_STEP = 16;

  /** The jitter of a steady rate is not worth a change. */
  private static final double TOLERANCE = 0.05;

  private final long encoder;
  private final double assumedFrameRate;
  private int current;
  private int ceiling;

  static RateDial of(long encoder, MediaFormat format) {
    return RateControl.of(format).mode() == BitrateMode.CQ
        ? FIXED
        : new OpenH264Dial(encoder, format);
  }

  private OpenH264Dial(long encoder, MediaFormat format) {
    this.encoder = encoder;
    assumedFrameRate = Math.clamp(format.require(Keys.FRAME_RATE), 1, MAX_FRAME_RATE);
    current = format.require(Keys.BITRATE);
    ceiling = current;
  }

  /** OpenH264 shares its bitrate among the frames that it was promised, whatever their times. */
  @Override
  public void aim(long avFrame, int bitrate, long intervalUs) {
    int scaled =
        Math.clamp(
            Math.round(bitrate * assumedFrameRate * intervalUs / 1e6), MIN_BITRATE, MAX_BITRATE);
    // OpenH264 passes the rate through a float, and refuses it if that rounds it above the ceiling.
    scaled -= scaled % FLOAT_STEP;
    if (Math.abs(scaled - current) <= current * TOLERANCE) {
      return;
    }
    if (scaled > ceiling) {
      ceiling = scaled;
      set(OPTION_MAX_BITRATE, FIRST_LAYER, ceiling);
    }
    current = scaled;
    set(OPTION_BITRATE, ALL_LAYERS, current);
  }

  private void set(int option, int layer, int bitrate) {
    try (Arena arena = Arena.ofConfined()) {
      if ((int)
              Av.callAt(
                  Memory.get(Memory.get(encoder) + TABLE_SET_OPTION),
                  encoder,
                  option,
                  NativeCalls.ints(arena, layer, bitrate).address())
          != 0) {
        throw MediaException.unsupported(
            "the encoder can't change to " + bitrate + " bits a second");
      }
    }
  }
}
