package dev.cordon.aac.loudness;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;

/**
 * What a packet was decoded to.
 *
 * @param length the samples of one channel
 * @param mask the {@link Keys#CHANNEL_MASK}, or 0
 */
record FrameShape(int length, int rateHz, int channels, int mask) {
  /** The bits of WAVE's mask, in the order in which AAC codes those speakers. */
  private static final int[] CODED_ORDER = {2, 6, 7, 0, 1, 9, 10, 4, 5, 8, 3};

  static FrameShape of(float[] samples, MediaFormat format) {
    int channels = format.require(Keys.CHANNEL_COUNT);
    return new FrameShape(
        samples.length / channels,
        format.require(Keys.SAMPLE_RATE),
        channels,
        format.get(Keys.CHANNEL_MASK, 0));
  }

  /** Returns the place of an output channel among the bitstream's, by which metadata counts. */
  int codedIndex(int channel) {
    int speakers = mask >> 2;
    int index = 0;
    for (int bit : CODED_ORDER) {
      if ((speakers >> bit & 1) == 1) {
        if (Integer.bitCount(speakers & ((1 << bit) - 1)) == channel) {
          return index;
        }
        index++;
      }
    }
    return channel;
  }
}
