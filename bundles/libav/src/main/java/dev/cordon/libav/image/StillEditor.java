package dev.cordon.libav.image;

import dev.cordon.libav.codec.Pictures;
import dev.cordon.libav.codec.Placement;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.function.Consumer;

/**
 * Crops, fits and turns rendered pictures, and lays an overlay on them. Unlike a video's converter,
 * it keeps their depth, their profile and the edges of their transparent parts.
 */
record StillEditor(MediaFormat target, WorkContext context)
    implements CodecComponent<Frame, Frame> {
  /** On a converter's target: 1 asks for this converter. */
  static final Key<Integer> KEY = new Key<>("engine.edits-stills", Integer.class);

  @Override
  public MediaFormat outputFormat() {
    return target.only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT);
  }

  @Override
  public void process(Frame input, Consumer<Frame> output) {
    VideoFrame frame = (VideoFrame) input;
    try (Picture picture = edit(frame)) {
      output.accept(
          new Pictures(context.blockPool())
              .toFrame(
                  picture.avFrame,
                  picture.isYuv() ? PixelFormat.I420 : Picture.rgba(picture.isDeep()),
                  frame.format().only(Keys.HAS_ALPHA, Keys.ICC_PROFILE, Keys.HDR_STATIC_INFO),
                  frame.timeUs(),
                  frame.durationUs()));
    }
  }

  /** Returns RGBA, or a photograph's own YUV if it is only cropped or turned. */
  Picture edit(VideoFrame frame) {
    Placement placement = Placement.of(frame.format(), target, 1);
    Picture picture = Picture.of(frame);
    return picture.closingOnFailure(
        () -> {
          scalePart(picture, placement);
          if (!placement.fills()) {
            putBetweenBars(picture, placement);
          }
          picture.turn(target);
          if (OverlayLayer.isAskedBy(target)) {
            try (OverlayLayer overlay = OverlayLayer.of(target)) {
              overlay.picture().toRgba(picture.isDeep());
              Alpha.blend(picture, overlay.picture(), overlay.left(), overlay.top());
            }
          }
        });
  }

  private void scalePart(Picture picture, Placement placement) {
    Placement.Part asked = placement.part();
    // The decoder has scaled the whole, and rounded its size. A second scaling would only blur.
    boolean isScaled =
        Math.abs(asked.width() - placement.width()) <= 1
            && Math.abs(asked.height() - placement.height()) <= 1
            && placement.width() <= picture.width()
            && placement.height() <= picture.height();
    int width = isScaled ? placement.width() : asked.width();
    int height = isScaled ? placement.height() : asked.height();
    Placement.Part part =
        new Placement.Part(
            Math.min(asked.left(), picture.width() - width),
            Math.min(asked.top(), picture.height() - height),
            width,
            height,
            width == picture.width() && height == picture.height());
    boolean splitsChroma = (part.left() | part.top() | width | height) % 2 != 0;
    if (splitsChroma) {
      picture.toRgba(picture.isDeep());
    }
    if (!part.isWhole()) {
      picture.filter(part.filter());
    }
    if (!isScaled || !placement.fills() || OverlayLayer.isAskedBy(target)) {
      picture.resize(placement.width(), placement.height());
    }
  }

  private static void putBetweenBars(Picture picture, Placement placement) {
    try (Picture frame =
        Picture.black(placement.frameWidth(), placement.frameHeight(), picture.isDeep())) {
      frame.paste(
          picture, (frame.width() - picture.width()) / 2, (frame.height() - picture.height()) / 2);
      frame.setColors(picture.colors());
      picture.replaceWith(frame);
    }
  }
}
