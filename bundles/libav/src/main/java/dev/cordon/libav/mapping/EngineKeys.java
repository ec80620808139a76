package dev.cordon.libav.mapping;

import dev.cordon.media.Bytes;
import dev.cordon.media.Key;

/** Entries that pass between the built-in containers and codecs. They are no part of the API. */
public final class EngineKeys {
  /** On a packet of VP8 or VP9: Matroska's block addition, which is the frame's alpha. */
  public static final Key<Bytes> BLOCK_ADDITION = new Key<>("engine.block-addition", Bytes.class);

  /** On a packet: the palette from here on, as 256 values of ARGB. */
  public static final Key<Bytes> PALETTE = new Key<>("engine.palette", Bytes.class);

  /**
   * On a track: the pixels' shape that its bitstream starts with, if the container has no other.
   */
  public static final Key<Double> CODED_SAR = new Key<>("engine.coded-sar", Double.class);

  /** On a converter's target: 1 lays transparent pictures over white, and not over black. */
  public static final Key<Integer> OVER_WHITE = new Key<>("engine.over-white", Integer.class);

  /** On a converter's target: 1 says that the audio has no video to stay in sync with. */
  public static final Key<Integer> AUDIO_ALONE = new Key<>("engine.audio-alone", Integer.class);

  private EngineKeys() {}
}
