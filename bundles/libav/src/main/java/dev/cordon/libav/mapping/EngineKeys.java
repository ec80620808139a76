package dev.cordon.libav.mapping;

import dev.cordon.media.Bytes;
import dev.cordon.media.Key;
import dev.cordon.media.MediaFormat;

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

  /**
   * On an encoder's format: 1 says that nobody waits for a packet, asks for a key frame or changes
   * the bitrate. So the encoder may look ahead, and reorder frames.
   */
  private static final Key<Integer> WHOLE_FILE = new Key<>("engine.whole-file", Integer.class);

  /** For an image's decoder: 1 says that a built-in encoder takes the frame, which may stay YUV. */
  public static final Key<Integer> MAY_STAY_YUV = new Key<>("engine.may-stay-yuv", Integer.class);

  /** On an encoder's format: -1 asks for less time, and 1 for a smaller file. */
  private static final Key<Integer> EFFORT = new Key<>("engine.effort", Integer.class);

  private EngineKeys() {}

  /** Returns the one of an encoder's three settings that a format's effort asks for. */
  public static <T> T byEffort(MediaFormat format, T faster, T balanced, T smaller) {
    int effort = format.get(EFFORT, 0);
    return effort == 0 ? balanced : effort < 0 ? faster : smaller;
  }

  public static boolean isWholeFile(MediaFormat format) {
    return format.get(WHOLE_FILE, 0) == 1;
  }
}
