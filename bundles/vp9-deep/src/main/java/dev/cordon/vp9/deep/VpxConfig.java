package dev.cordon.vp9.deep;

import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.WebmDial;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;

/** A {@code vpx_codec_enc_cfg_t}. */
record VpxConfig(long pointer) {
  /** Twice what libvpx 1.12 needs, since later ones append members. */
  static final int BYTES = 1024;

  private static final int THREADS = 4;
  private static final int PROFILE = 8;
  private static final int WIDTH = 12;
  private static final int HEIGHT = 16;
  private static final int BIT_DEPTH = 20;
  private static final int INPUT_BIT_DEPTH = 24;
  private static final int TIME_BASE = 28;
  private static final int LAG_IN_FRAMES = 44;
  private static final int END_USAGE = 72;
  private static final int BUFFER_MS = 132;
  private static final int INITIAL_BUFFER_MS = 136;
  private static final int OPTIMAL_BUFFER_MS = 140;
  private static final int MAX_KEY_DISTANCE = 168;
  private static final int USAGE_CBR = 1;
  private static final int USAGE_QUALITY = 3;

  /** Changes the library's defaults, as {@link WebmDial#options} does FFmpeg's. */
  void fill(MediaFormat format, int threadCount) {
    RateControl rate = RateControl.of(format);
    set(THREADS, threadCount);
    set(PROFILE, 2);
    set(WIDTH, format.require(Keys.WIDTH));
    set(HEIGHT, format.require(Keys.HEIGHT));
    set(BIT_DEPTH, VpxEncoder.BIT_DEPTH);
    set(INPUT_BIT_DEPTH, VpxEncoder.BIT_DEPTH);
    Memory.set(pointer + TIME_BASE, Rational.MICROSECONDS.pack());
    set(MAX_KEY_DISTANCE, 9999);
    set(END_USAGE, rate.mode() == BitrateMode.CQ ? USAGE_QUALITY : USAGE_CBR);
    if (rate.mode() != BitrateMode.CQ) {
      int bufferMs = rate.mode() == BitrateMode.CBR ? 500 : 1000;
      set(LAG_IN_FRAMES, 0);
      set(BUFFER_MS, bufferMs);
      set(INITIAL_BUFFER_MS, bufferMs * 5 / 6);
      set(OPTIMAL_BUFFER_MS, bufferMs * 5 / 6);
      setBitrate(rate.bitrate());
    }
  }

  /** Returns whether that changed it. */
  boolean setBitrate(int bitrate) {
    boolean changes = Memory.getInt(pointer + WebmDial.VPX_BITRATE) != WebmDial.kilobits(bitrate);
    set(WebmDial.VPX_BITRATE, WebmDial.kilobits(bitrate));
    return changes;
  }

  private void set(int offsetBytes, int value) {
    Memory.setInt(pointer + offsetBytes, value);
  }
}
