package dev.cordon.libav.mapping;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;

/** The members that describe a picture, which frames and codec parameters both have. */
public record PictureFields(
    Field width,
    Field height,
    Field aspect,
    Field primaries,
    Field transfer,
    Field matrix,
    Field range) {
  public static final PictureFields OF_FRAME =
      new PictureFields(
          Field.FRAME_WIDTH,
          Field.FRAME_HEIGHT,
          Field.FRAME_SAMPLE_ASPECT_RATIO,
          Field.FRAME_COLOR_PRIMARIES,
          Field.FRAME_COLOR_TRC,
          Field.FRAME_COLORSPACE,
          Field.FRAME_COLOR_RANGE);
  static final PictureFields OF_PARAMETERS =
      new PictureFields(
          Field.PAR_WIDTH,
          Field.PAR_HEIGHT,
          Field.PAR_SAMPLE_ASPECT_RATIO,
          Field.PAR_COLOR_PRIMARIES,
          Field.PAR_COLOR_TRC,
          Field.PAR_COLOR_SPACE,
          Field.PAR_COLOR_RANGE);

  /** A picture's size, pixel shape and colours. */
  public record Picture(int width, int height, Rational aspect, ColorAspects colors) {
    public static Picture of(MediaFormat format) {
      return new Picture(
          format.get(Keys.WIDTH, 0),
          format.get(Keys.HEIGHT, 0),
          new Rational(format.get(Keys.SAR_WIDTH, 0), format.get(Keys.SAR_HEIGHT, 1)),
          ColorAspects.of(format));
    }

    public MediaFormat toFormat() {
      MediaFormat format = colors.toFormat();
      if (width > 0 && height > 0) {
        format = format.with(Keys.WIDTH, width).with(Keys.HEIGHT, height);
      }
      return aspect.isPositive()
          ? format
              .with(Keys.SAR_WIDTH, aspect.numerator())
              .with(Keys.SAR_HEIGHT, aspect.denominator())
          : format;
    }
  }

  public Picture read(long struct) {
    return new Picture(
        width.getInt(struct),
        height.getInt(struct),
        Rational.unpack(aspect.get(struct)),
        new ColorAspects(
            known(primaries.getInt(struct), true),
            known(transfer.getInt(struct), true),
            known(matrix.getInt(struct), false),
            swapRange(range.getInt(struct))));
  }

  public void write(long struct, Picture picture) {
    width.setInt(struct, picture.width());
    height.setInt(struct, picture.height());
    aspect.set(struct, picture.aspect().pack());
    primaries.setInt(struct, picture.colors().primaries());
    transfer.setInt(struct, picture.colors().transfer());
    matrix.setInt(struct, picture.colors().matrix());
    range.setInt(struct, swapRange(picture.colors().range()));
  }

  /** Files do carry H.273's reserved values, which filters and encoders refuse. */
  private static int known(int code, boolean zeroIsReserved) {
    return code == 3 || (code == 0 && zeroIsReserved) ? ColorAspects.UNSPECIFIED : code;
  }

  /** Android and FFmpeg number the two ranges the other way round. */
  private static int swapRange(int range) {
    return switch (range) {
      case AvConstants.AVCOL_RANGE_MPEG -> ColorAspects.RANGE_LIMITED;
      case AvConstants.AVCOL_RANGE_JPEG -> ColorAspects.RANGE_FULL;
      default -> 0;
    };
  }
}
