package dev.cordon.aacfdk;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.ChannelLayout;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a {@code CStreamInfo} says of the last frame.
 *
 * @param length the samples of one channel
 * @param order for each channel in WAVE's order, its place in the library's
 */
record StreamInfo(MediaFormat sound, int length, List<Integer> order, boolean statesLevel) {
  /** The audio object type of xHE-AAC. */
  static final int XHE = 42;

  private static final int FRAME_SIZE = 4;
  private static final int NUM_CHANNELS = 8;
  private static final int CHANNEL_TYPES = 16;
  private static final int CHANNEL_INDICES = 24;
  private static final int OBJECT_TYPE = 40;
  private static final int FLAGS = 72;
  private static final int SBR_PRESENT = 0x8000;

  /**
   * -1 without loudness metadata. An older library has something else here, which costs a warning
   * at most.
   */
  private static final int OUTPUT_LOUDNESS = 124;

  /**
   * The bits of WAVE's mask, by an {@code AUDIO_CHANNEL_TYPE} and how many channels have it. They
   * are in AAC's order: the front from the middle out, and the others from front to back.
   */
  private static final Map<List<Integer>, List<Integer>> SPEAKERS =
      Map.ofEntries(
          Map.entry(List.of(1, 1), List.of(2)),
          Map.entry(List.of(1, 2), List.of(0, 1)),
          Map.entry(List.of(1, 3), List.of(2, 0, 1)),
          Map.entry(List.of(1, 5), List.of(2, 6, 7, 0, 1)),
          Map.entry(List.of(2, 2), List.of(9, 10)),
          Map.entry(List.of(3, 1), List.of(8)),
          Map.entry(List.of(3, 2), List.of(4, 5)),
          Map.entry(List.of(3, 3), List.of(9, 10, 8)),
          Map.entry(List.of(3, 4), List.of(9, 10, 4, 5)),
          Map.entry(List.of(4, 1), List.of(3)),
          Map.entry(List.of(0x11, 2), List.of(12, 14)));

  static boolean usesSbr(long info) {
    return (Memory.getInt(info + FLAGS) & SBR_PRESENT) != 0;
  }

  static boolean isXhe(long info) {
    return Memory.getInt(info + OBJECT_TYPE) == XHE;
  }

  static StreamInfo read(long info) {
    int channels = Memory.getInt(info + NUM_CHANNELS);
    int[] types =
        Memory.at(Memory.get(info + CHANNEL_TYPES), (long) Integer.BYTES * channels)
            .toArray(JAVA_INT);
    byte[] indices = Memory.at(Memory.get(info + CHANNEL_INDICES), channels).toArray(JAVA_BYTE);
    SortedMap<Integer, Integer> bySpeaker = new TreeMap<>();
    for (int channel = 0; channel < channels; channel++) {
      int type = types[channel];
      List<Integer> speakers =
          SPEAKERS.getOrDefault(
              List.of(type, (int) IntStream.of(types).filter(other -> other == type).count()),
              List.of());
      if (indices[channel] >= 0 && indices[channel] < speakers.size()) {
        bySpeaker.put(speakers.get(indices[channel]), channel);
      }
    }
    boolean placed = bySpeaker.size() == channels;
    long mask = placed ? bySpeaker.keySet().stream().mapToLong(bit -> 1L << bit).sum() : 0;
    return new StreamInfo(
        new ChannelLayout(channels, mask).toFormat().with(Keys.SAMPLE_RATE, Memory.getInt(info)),
        Memory.getInt(info + FRAME_SIZE),
        placed ? List.copyOf(bySpeaker.values()) : IntStream.range(0, channels).boxed().toList(),
        Memory.getInt(info + OUTPUT_LOUDNESS) != -1);
  }
}
