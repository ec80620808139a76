package dev.cordon.libav.encoder;

import dev.cordon.media.Packet;

/** Steers a running encoder. FFmpeg's wrappers read the bitrate once, and ignore any change. */
public interface RateDial {
  /** Steers nothing, for constant quality. */
  RateDial FIXED = (avFrame, bitrate, intervalUs) -> {};

  /**
   * Prepares an {@code AVFrame} that stands for {@code intervalUs} of a stream at {@code bitrate}.
   */
  void aim(long avFrame, int bitrate, long intervalUs);

  /** Learns what a frame has cost. */
  default void spent(Packet packet) {}

  /** Learns the bitrate that the application has asked for, around which {@link #aim} varies. */
  default void retarget(int bitrate) {}
}
