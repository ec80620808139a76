package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.Cropping;
import dev.cordon.libav.mapping.Hdr10Plus;
import dev.cordon.libav.mapping.HdrStaticInfo;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.libav.mapping.SideData;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;

/** What a track's container or its caller says of the pictures, over and above the bitstream. */
final class TrackOverrides {
  private final MediaFormat track;
  private MediaFormat staticInfo;

  TrackOverrides(MediaFormat track) {
    HdrStaticInfo.check(track);
    this.track = track;
    this.staticInfo = track.only(Keys.HDR_STATIC_INFO);
  }

  /** Takes static metadata that arrives with a packet. */
  void note(MediaFormat extras) {
    HdrStaticInfo.check(extras);
    staticInfo = HdrStaticInfo.merged(staticInfo, extras);
  }

  /**
   * Crops an {@code AVFrame} and sets its pixels' shape, and returns the entries that it has no
   * member for.
   */
  MediaFormat apply(long avFrame) {
    // After a change of size, the container's word is about other pictures.
    if (Field.FRAME_WIDTH.getInt(avFrame) == track.get(Keys.WIDTH, 0)
        && Field.FRAME_HEIGHT.getInt(avFrame) == track.get(Keys.HEIGHT, 0)) {
      Rational aspect = PictureFields.Picture.of(track).aspect();
      if (aspect.isPositive()) {
        Field.FRAME_SAMPLE_ASPECT_RATIO.set(avFrame, aspect.pack());
      }
      Cropping.apply(track, avFrame);
    }
    MediaFormat entries = staticInfo;
    if (Field.FRAME_NB_SIDE_DATA.getInt(avFrame) > 0) {
      // A stream states its static metadata only now and then.
      staticInfo = HdrStaticInfo.merged(staticInfo, HdrStaticInfo.ofFrame(avFrame));
      entries =
          staticInfo.with(
              Hdr10Plus.toFormat(
                  SideData.ofFrame(avFrame, AvConstants.AV_FRAME_DATA_DYNAMIC_HDR_PLUS)));
    }
    int flags = Field.FRAME_FLAGS.getInt(avFrame);
    return (flags & AvConstants.AV_FRAME_FLAG_INTERLACED) == 0
        ? entries
        : entries.with(
            Keys.FIELD_ORDER, (flags & AvConstants.AV_FRAME_FLAG_TOP_FIELD_FIRST) != 0 ? 1 : 2);
  }
}
