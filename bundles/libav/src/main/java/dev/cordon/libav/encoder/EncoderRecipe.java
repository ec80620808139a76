package dev.cordon.libav.encoder;

import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.Map;

/** How to run one of FFmpeg's video encoders. */
public interface EncoderRecipe {
  /** Returns FFmpeg's name for it. */
  String name();

  /** Returns FFmpeg's options for a format. */
  Map<String, String> options(MediaFormat format);

  /** Returns what steers the open {@code AVCodecContext}. */
  RateDial dial(long context, MediaFormat format);

  /**
   * Returns the clock that the encoder can count in. Packets get their frames' exact times back.
   */
  default Rational timeBase(MediaFormat format) {
    return Rational.MICROSECONDS;
  }

  /** Returns the entries of the output's format that FFmpeg leaves out of {@code made}. */
  MediaFormat describe(MediaFormat wanted, MediaFormat made);

  /** Returns whether it encodes alpha when {@link Keys#HAS_ALPHA} asks for that. */
  default boolean encodesAlpha() {
    return false;
  }

  /** Returns whether its options honour {@link Keys#INTRA_REFRESH_PERIOD}. */
  default boolean refreshesIntra() {
    return false;
  }
}
