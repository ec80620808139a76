package dev.cordon.libav;

import dev.cordon.libav.mapping.ChannelLayout;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.List;

/** The speaker layouts that lossy formats define for each number of channels. */
public final class Speakers {
  /** WAVE's masks of mono, stereo, 3.0, quad, 5.0, 5.1, 6.1 and 7.1 (RFC 7845, 5.1.1.2). */
  public static final List<Integer> XIPH = List.of(0x4, 0x3, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F);

  /** The same, but with one rear speaker among four (ISO/IEC 14496-3, table 1.19). */
  public static final List<Integer> MPEG = List.of(0x4, 0x3, 0x7, 0x107, 0x37, 0x3F, 0x70F, 0x63F);

  private Speakers() {}

  /** Returns a format with the layout for its channel count. */
  public static MediaFormat assign(MediaFormat format, List<Integer> layouts) {
    int count = format.require(Keys.CHANNEL_COUNT);
    if (count < 1 || count > layouts.size()) {
      throw MediaException.unsupported(
          format.type() + " can't hold " + count + " channels; use 1 to " + layouts.size());
    }
    return format.with(new ChannelLayout(count, layouts.get(count - 1)).toFormat());
  }
}
