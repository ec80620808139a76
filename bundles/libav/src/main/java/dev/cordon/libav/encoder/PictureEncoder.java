package dev.cordon.libav.encoder;

import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.function.Consumer;

/**
 * One run of a video encoder, which can't be restarted once it is drained. One that reorders frames
 * states its {@link Keys#REORDER_DEPTH}, and counts in microseconds.
 */
public interface PictureEncoder extends AutoCloseable {
  /** FFmpeg's name of the layout that an encoder takes if it {@link #keepsAlpha}. */
  String WITH_ALPHA = "yuva420p";

  /** Returns all that a muxer needs. */
  MediaFormat format();

  /** Returns the clock of its frames and packets. */
  Rational timeBase();

  RateDial dial();

  /** Returns whether it honours {@link Keys#INTRA_REFRESH_PERIOD}. */
  default boolean refreshesIntra() {
    return false;
  }

  default boolean keepsAlpha() {
    return false;
  }

  /** Encodes an {@code AVFrame} of the coded size and layout, or with 0 all that is held back. */
  void encode(long avFrame, Consumer<Packet> output);

  @Override
  void close();
}
