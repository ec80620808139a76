package dev.cordon.libav;

import dev.cordon.libav.mapping.ChannelLayout;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.List;
import java.util.stream.Stream;

/** The speaker layouts that lossy formats define, as WAVE's masks. */
public final class Speakers {
  /** Mono, stereo, 3.0, quad, 5.0, 5.1, 6.1 and 7.1 (RFC 7845, 5.1.1.2). */
  public static final List<Integer> XIPH = List.of(0x4, 0x3, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F);

  /**
   * Those of ISO/IEC 14496-3, table 1.19, and the two of a program configuration that decoders
   * agree on: 2.1 and quad.
   */
  public static final List<Integer> MPEG =
      List.of(0x4, 0x3, 0x7, 0xB, 0x107, 0x33, 0x37, 0x3F, 0x63F);

  private static final long BACK_PAIR = 0x30;
  private static final long SIDE_PAIR = 0x600;

  private Speakers() {}

  /**
   * Returns a format with the smallest layout that has a place for each of its speakers, even if
   * some places stay silent. Failing that, it has the first layout of as many channels or more.
   */
  public static MediaFormat assign(MediaFormat format, List<Integer> layouts) {
    int count = format.require(Keys.CHANNEL_COUNT);
    long speakers = count > 2 ? ChannelLayout.of(format).mask() : 0;
    int layout =
        Stream.concat(
                layouts.stream()
                    .filter(mask -> speakers != 0 && (surround(speakers) & ~surround(mask)) == 0),
                layouts.stream().filter(mask -> Integer.bitCount(mask) >= count))
            .findFirst()
            .orElseThrow(
                () ->
                    MediaException.unsupported(
                        format.type()
                            + " can't hold "
                            + count
                            + " channels; use 1 to "
                            + Integer.bitCount(layouts.getLast())));
    return format.with(new ChannelLayout(Integer.bitCount(layout), layout).toFormat());
  }

  /** A single pair of surround speakers is the same pair, whether it is called side or back. */
  private static long surround(long mask) {
    return (mask & (BACK_PAIR | SIDE_PAIR)) == BACK_PAIR ? mask ^ BACK_PAIR ^ SIDE_PAIR : mask;
  }
}
