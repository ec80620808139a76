package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.function.Consumer;

/** Scales, converts and turns pictures. One that needs none of it passes by handle. */
final class VideoConverter implements CodecComponent<Frame, Frame> {
  private final MediaFormat target;
  private final PixelFormat pixels;
  private final boolean turns;
  private final String filters;
  private final Pictures pictures;
  private final PictureFilter filter;
  private final long avFrame;

  VideoConverter(MediaFormat target, WorkContext context) {
    this.target = target;
    this.pixels = PixelFormat.labelled(target.require(Keys.PIXEL_FORMAT));
    int degrees = target.get(Keys.ROTATION_DEGREES, 0);
    String turn =
        switch (degrees) {
          case 0 -> "";
          case 90 -> ",transpose=clock";
          case 180 -> ",hflip,vflip";
          case 270 -> ",transpose=cclock";
          default ->
              throw MediaException.unsupported(
                  "a picture can't be turned by " + degrees + " degrees");
        };
    String mirror = target.get(Keys.MIRRORED, 0) == 1 ? ",hflip" : "";
    boolean sideways = degrees % 180 != 0;
    this.turns = !(turn + mirror).isEmpty();
    this.filters =
        PictureFilter.convertTo(
                target.require(sideways ? Keys.HEIGHT : Keys.WIDTH),
                target.require(sideways ? Keys.WIDTH : Keys.HEIGHT),
                pixels,
                ColorAspects.of(target))
            + turn
            + mirror;
    this.pictures = new Pictures(context.blockPool());
    this.filter = new PictureFilter(context.threadCount());
    this.avFrame = Av.AV_FRAME_ALLOC.allocate();
  }

  @Override
  public MediaFormat outputFormat() {
    return target.without(Keys.ROTATION_DEGREES, Keys.MIRRORED);
  }

  @Override
  public void process(Frame input, Consumer<Frame> output) {
    VideoFrame frame = (VideoFrame) input;
    if (!turns && PictureFilter.matches(frame, target, pixels)) {
      output.accept(frame.retain());
      return;
    }
    Pictures.wrap(frame, avFrame);
    filter.apply(avFrame, filters);
    Rational aspect = PictureFields.Picture.of(target).aspect();
    Field.FRAME_SAMPLE_ASPECT_RATIO.set(avFrame, aspect.pack());
    Frame converted = pictures.toFrame(avFrame, pixels, frame.timeUs(), frame.durationUs());
    Av.AV_FRAME_UNREF.call(avFrame);
    output.accept(converted);
  }

  @Override
  public void close() {
    Av.AV_FRAME_FREE.free(avFrame);
    filter.close();
  }
}
