package dev.cordon.libav.image;

import dev.cordon.libav.codec.Pictures;
import dev.cordon.libav.codec.VideoConverter;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.ConverterFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Makes the converters that work with images: it renders a video's frame as an image's decoder
 * would, edits stills, and prepares a video's overlay. All others are left to the engine.
 */
@Component(property = "service.ranking:Integer=1")
@RunsInWorker
public final class StillConverters implements ConverterFactory {
  private final ConverterFactory engine;

  @Activate
  public StillConverters(
      @Reference(target = "(component.name=dev.cordon.libav.codec.LibavEngine)")
          ConverterFactory engine) {
    this.engine = engine;
  }

  @Override
  public CodecComponent<Frame, Frame> createConverter(MediaFormat target, WorkContext context) {
    if (target.has(FramePicker.KEY)) {
      return new FramePicker();
    }
    if (target.has(StillEditor.KEY)) {
      StillEditor editor = new StillEditor(target, context);
      return target.has(SheetMaker.COLUMNS) ? new SheetMaker(editor) : editor;
    }
    if (OverlayLayer.isAskedBy(target)) {
      return new VideoConverter(
          OverlayLayer.leftOutOf(target), OverlayLayer.forVideo(target), context);
    }
    return target.has(Keys.FIT_WIDTH)
            || target.has(Keys.FIT_HEIGHT)
            || target.get(Keys.SRGB, 0) == 1
        ? new Converter(new Rendering(target), context)
        : engine.createConverter(target, context);
  }

  private record Converter(Rendering rendering, WorkContext context)
      implements CodecComponent<Frame, Frame> {
    @Override
    public MediaFormat outputFormat() {
      return rendering.request().only(Keys.MIME, Keys.PIXEL_FORMAT);
    }

    @Override
    public void process(Frame input, Consumer<Frame> output) {
      VideoFrame frame = (VideoFrame) input;
      try (Picture picture = Picture.of(frame)) {
        if (picture.isYuv()) {
          Pictures.assumeMatrix(picture.avFrame);
        }
        MediaFormat image =
            frame.format().with(rendering.request().only(Keys.ROTATION_DEGREES, Keys.MIRRORED));
        output.accept(
            rendering.render(picture, image, context, frame.timeUs(), frame.durationUs()));
      }
    }
  }
}
