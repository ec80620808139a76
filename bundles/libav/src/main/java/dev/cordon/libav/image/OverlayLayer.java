package dev.cordon.libav.image;

import dev.cordon.libav.codec.Layer;
import dev.cordon.libav.codec.PictureFilter;
import dev.cordon.libav.codec.ToneMapping;
import dev.cordon.libav.mapping.PixelFamily;
import dev.cordon.media.Bytes;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import java.lang.foreign.MemorySegment;

/** The overlay of a converter's target, at the size and the place that it has in the frames. */
record OverlayLayer(Picture picture, int left, int top, String blendedLayout) implements Layer {
  /** Rows of RGBA in sRGB. */
  private static final Key<Bytes> PIXELS = new Key<>("engine.overlay", Bytes.class);

  private static final Key<Integer> ROW_PIXELS =
      new Key<>("engine.overlay-row-pixels", Integer.class);
  private static final Key<Integer> LEFT = new Key<>("engine.overlay-left", Integer.class);
  private static final Key<Integer> TOP = new Key<>("engine.overlay-top", Integer.class);
  private static final Key<Integer> WIDTH = new Key<>("engine.overlay-width", Integer.class);
  private static final Key<Integer> HEIGHT = new Key<>("engine.overlay-height", Integer.class);

  static boolean isAskedBy(MediaFormat target) {
    return target.has(PIXELS);
  }

  /** Returns a target without the overlay's pixels, which need not go back to the host. */
  static MediaFormat leftOutOf(MediaFormat target) {
    return target.without(PIXELS);
  }

  /** Returns the overlay in RGBA. */
  static OverlayLayer of(MediaFormat target) {
    MemorySegment pixels = target.require(PIXELS).asSegment();
    long rowBytes = 4L * target.require(ROW_PIXELS);
    Picture picture =
        Picture.blank(target.require(ROW_PIXELS), (int) (pixels.byteSize() / rowBytes), false);
    picture.closingOnFailure(
        () -> {
          for (int y = 0; y < picture.height(); y++) {
            picture.row(y).copyFrom(pixels.asSlice(y * rowBytes, rowBytes));
          }
          picture.resize(target.require(WIDTH), target.require(HEIGHT));
        });
    return new OverlayLayer(picture, target.require(LEFT), target.require(TOP), "rgb");
  }

  /** Returns the overlay in the layout and the colours of a video's frames. */
  static OverlayLayer forVideo(MediaFormat target) {
    PixelFamily family = PixelFamily.of(PixelFormat.labelled(target.require(Keys.PIXEL_FORMAT)));
    if (family.isRgb()) {
      return of(target);
    }
    try (OverlayLayer rgba = of(target)) {
      // The filter puts a layer on whole chroma samples. A clear border lets it start between two.
      int insetX = rgba.left % 2;
      int insetY = rgba.top % 2;
      Picture even =
          Picture.blank(
              (insetX + rgba.picture.width() + 1) & ~1,
              (insetY + rgba.picture.height() + 1) & ~1,
              false);
      ColorAspects colors = ColorAspects.of(target);
      String layout = family.isDeep() ? "yuva420p10le" : "yuva420p";
      even.closingOnFailure(
          () -> {
            even.paste(rgba.picture, insetX, insetY);
            Alpha.spreadColors(even);
            even.filter(
                ToneMapping.fromSrgb(colors) + "scale," + PictureFilter.layOut(layout, colors));
          });
      return new OverlayLayer(
          even, rgba.left - insetX, rgba.top - insetY, family.isDeep() ? "yuv420p10" : "yuv420");
    }
  }

  @Override
  public long avFrame() {
    return picture.avFrame;
  }

  @Override
  public String blending() {
    return "overlay=" + left + ":" + top + ":format=" + blendedLayout;
  }

  @Override
  public void close() {
    picture.close();
  }
}
