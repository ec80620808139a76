package dev.cordon.libav.mapping;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;

/**
 * An {@code AVChannelLayout}.
 *
 * @param mask WAVE's speaker bits, or 0 if only the count is known
 */
public record ChannelLayout(int count, long mask) {
  /** The size of the struct. */
  public static final int BYTES = 24;

  private static final int ANDROID_SHIFT = 2;
  private static final long WAVE_SPEAKERS = (1 << 18) - 1;

  public static ChannelLayout of(MediaFormat format) {
    int count = format.get(Keys.CHANNEL_COUNT, 0);
    long mask = format.get(Keys.CHANNEL_MASK, 0) >> ANDROID_SHIFT & WAVE_SPEAKERS;
    return new ChannelLayout(count, Long.bitCount(mask) == count ? mask : 0);
  }

  public static ChannelLayout read(long struct) {
    boolean hasMask = Field.LAYOUT_ORDER.getInt(struct) == AvConstants.AV_CHANNEL_ORDER_NATIVE;
    return new ChannelLayout(
        Field.LAYOUT_NB_CHANNELS.getInt(struct), hasMask ? Field.LAYOUT_MASK.get(struct) : 0);
  }

  public void write(long struct) {
    Field.LAYOUT_ORDER.setInt(
        struct,
        mask == 0 ? AvConstants.AV_CHANNEL_ORDER_UNSPEC : AvConstants.AV_CHANNEL_ORDER_NATIVE);
    Field.LAYOUT_NB_CHANNELS.setInt(struct, count);
    Field.LAYOUT_MASK.set(struct, mask);
  }

  public MediaFormat toFormat() {
    MediaFormat format =
        count > 0 ? MediaFormat.EMPTY.with(Keys.CHANNEL_COUNT, count) : MediaFormat.EMPTY;
    return mask != 0 && (mask & ~WAVE_SPEAKERS) == 0
        ? format.with(Keys.CHANNEL_MASK, (int) mask << ANDROID_SHIFT)
        : format;
  }
}
