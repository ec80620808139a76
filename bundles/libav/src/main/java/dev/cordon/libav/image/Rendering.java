package dev.cordon.libav.image;

import dev.cordon.libav.codec.PictureFilter;
import dev.cordon.libav.codec.Pictures;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.WorkContext;
import java.util.List;

/** Brings a picture to the size, colours, orientation and layout that a format asks for. */
record Rendering(MediaFormat request) {
  private static final ColorAspects BT601 =
      new ColorAspects(
          ColorAspects.UNSPECIFIED, ColorAspects.UNSPECIFIED, 6, ColorAspects.RANGE_LIMITED);

  Rendering {
    for (Key<Integer> key : List.of(Keys.FIT_WIDTH, Keys.FIT_HEIGHT, Keys.MAX_FRAME_COUNT)) {
      if (request.get(key, 1) < 1) {
        throw MediaException.unsupported(
            key.name() + " is " + request.require(key) + "; use 1 or more");
      }
    }
    // Reading it checks it.
    var unused = PixelFormat.requestedBy(request);
  }

  /** Returns a format with the size and the pixels' shape that it has after its turn. */
  static MediaFormat turned(MediaFormat image, MediaFormat turn) {
    if (turn.get(Keys.ROTATION_DEGREES, 0) % 180 == 0) {
      return image;
    }
    return image
        .with(Keys.WIDTH, image.require(Keys.HEIGHT))
        .with(Keys.HEIGHT, image.require(Keys.WIDTH))
        .with(StoredImage.pixelShape(image.get(Keys.SAR_HEIGHT, 0), image.get(Keys.SAR_WIDTH, 0)));
  }

  /**
   * Returns the size that an image is scaled to before its turn, and its pixels' shape unless they
   * become square.
   */
  MediaFormat sizeOf(MediaFormat image) {
    if (!request.has(Keys.FIT_WIDTH) && !request.has(Keys.FIT_HEIGHT)) {
      return image.only(Keys.WIDTH, Keys.HEIGHT, Keys.SAR_WIDTH, Keys.SAR_HEIGHT);
    }
    MediaFormat box =
        turned(
            MediaFormat.EMPTY
                .with(Keys.WIDTH, request.get(Keys.FIT_WIDTH, Integer.MAX_VALUE))
                .with(Keys.HEIGHT, request.get(Keys.FIT_HEIGHT, Integer.MAX_VALUE)),
            image);
    double aspect =
        (double) Math.max(1, image.get(Keys.SAR_WIDTH, 1))
            / Math.max(1, image.get(Keys.SAR_HEIGHT, 1));
    double width = image.require(Keys.WIDTH) * aspect;
    double height = image.require(Keys.HEIGHT);
    // However wide its pixels claim to be, a picture grows to no more than twice its width.
    double scale =
        Math.min(
            Math.min(1, 2 / aspect),
            Math.min(box.require(Keys.WIDTH) / width, box.require(Keys.HEIGHT) / height));
    return MediaFormat.EMPTY
        .with(Keys.WIDTH, (int) Math.max(1, Math.round(width * scale)))
        .with(Keys.HEIGHT, (int) Math.max(1, Math.round(height * scale)));
  }

  /** The picture may be a smaller version of the image. */
  VideoFrame render(
      Picture picture, MediaFormat image, WorkContext context, long timeUs, long durationUs) {
    MediaFormat size = sizeOf(image);
    MediaFormat entries =
        turned(size, image)
            .only(Keys.SAR_WIDTH, Keys.SAR_HEIGHT)
            .with(image.only(Keys.HAS_ALPHA, Keys.IS_PREVIEW));
    PixelFormat pixels = PixelFormat.requestedBy(request).orElse(Picture.rgba(picture.isDeep()));
    boolean staysYuv = staysYuv(picture, image, size);
    if (!staysYuv) {
      picture.resize(size.require(Keys.WIDTH), size.require(Keys.HEIGHT));
    }
    if (request.get(Keys.SRGB, 0) == 1) {
      Srgb.convert(picture, image, context::warn);
    } else {
      entries = entries.with(image.only(Keys.ICC_PROFILE, Keys.HDR_STATIC_INFO));
    }
    picture.turn(image);
    if (!staysYuv) {
      layOut(picture, pixels, image.get(Keys.HAS_ALPHA, 0) == 1);
    }
    return new Pictures(context.blockPool())
        .toFrame(
            picture.avFrame, staysYuv ? PixelFormat.I420 : pixels, entries, timeUs, durationUs);
  }

  /** A turn would move the chroma of an odd size by half a sample. */
  private boolean staysYuv(Picture picture, MediaFormat image, MediaFormat size) {
    return request.get(EngineKeys.MAY_STAY_YUV, 0) == 1
        && request.get(Keys.SRGB, 0) == 0
        && picture.isJfifYuv()
        && picture.width() == size.require(Keys.WIDTH)
        && picture.height() == size.require(Keys.HEIGHT)
        && (PictureFilter.turn(image).isEmpty() || (picture.width() | picture.height()) % 2 == 0);
  }

  private static void layOut(Picture picture, PixelFormat pixels, boolean hasAlpha) {
    picture.toRgba(pixels.bitDepth() > Byte.SIZE);
    if (pixels != PixelFormat.RGBA && pixels != PixelFormat.RGBA16) {
      if (hasAlpha) {
        Alpha.overWhite(picture);
      }
      if (pixels.label().matches("rgb|gbr.*|gray.*")) {
        picture.convertTo(PixelFormats.name(pixels));
      } else {
        picture.filter(PictureFilter.convertTo(picture.width(), picture.height(), pixels, BT601));
      }
    }
    picture.setColors(picture.colors());
  }
}
