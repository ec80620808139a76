package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.Cropping;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.libav.mapping.Hdr10Plus;
import dev.cordon.libav.mapping.HdrStaticInfo;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.libav.mapping.PixelFamily;
import dev.cordon.libav.mapping.SideData;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;

/** What a track's container or its caller says of the pictures, over and above the bitstream. */
final class TrackOverrides {
  private final MediaFormat track;
  private final int statedMatrix;
  private final Rational aspect;
  private MediaFormat staticInfo;

  TrackOverrides(MediaFormat track) {
    HdrStaticInfo.check(track);
    this.track = track;
    this.statedMatrix = ColorAspects.of(track).matrix();
    this.aspect = PictureFields.Picture.of(track).aspect();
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
      if (aspect.isPositive() && !followsBitstream(avFrame)) {
        Field.FRAME_SAMPLE_ASPECT_RATIO.set(avFrame, aspect.pack());
      }
      Cropping.apply(track, avFrame);
    }
    fillInColors(avFrame);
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

  /** A broadcast changes between 4:3 and 16:9 at one size. */
  private boolean followsBitstream(long avFrame) {
    return track.get(EngineKeys.CODED_SAR, 0.0) == aspect.toDouble()
        && Rational.unpack(Field.FRAME_SAMPLE_ASPECT_RATIO.get(avFrame)).isPositive();
  }

  /** Some decoders wipe the container's matrix when the bitstream states none. */
  private void fillInColors(long avFrame) {
    if (statedMatrix != ColorAspects.UNSPECIFIED
        && Field.FRAME_COLORSPACE.getInt(avFrame) == ColorAspects.UNSPECIFIED
        && (statedMatrix == 0) == PixelFamily.of(Field.FRAME_FORMAT.getInt(avFrame)).isRgb()) {
      Field.FRAME_COLORSPACE.setInt(avFrame, statedMatrix);
    }
  }
}
