package dev.cordon.conformance.lab;

import dev.cordon.MediaCodecInfo;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.util.function.Function;

/** The suite's still picture: 96x64, red and green above, blue and white below. */
public final class TestImage {
  private static final int WIDTH = 96;
  private static final int HEIGHT = 64;
  private static final int[] COLOURS = {0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF};
  private static final int TOLERANCE = 20;

  private TestImage() {}

  private static int sample(int component, int quarter) {
    int colour = COLOURS[quarter];
    return FramePixels.fromRgb(component, colour >> 16, colour >> 8 & 0xFF, colour & 0xFF);
  }

  public static MediaFormat format(String type) {
    return MediaFormat.video(type, WIDTH, HEIGHT);
  }

  public static Sample encode(Lab lab, MediaCodecInfo encoder, String type, PixelFormat pixels) {
    return lab.encode(
        encoder,
        format(type),
        seen(1),
        pump -> {
          try (VideoFrame frame =
              VideoFrame.allocate(
                  pump.codec().blockPool(), MediaFormat.rawVideo(pixels, WIDTH, HEIGHT), 0, 0)) {
            new FramePixels(frame)
                .paint(
                    (component, x, y) -> sample(component, 2 * x / WIDTH + 2 * (2 * y / HEIGHT)));
            pump.feed(frame);
          }
        });
  }

  /** Demands the picture some number of times. The sensor of the raw files saw only red. */
  public static Function<MediaFormat, OutputVerifier> seen(int frameCount) {
    return format ->
        new OutputVerifier() {
          private int count;
          private String what = "the colours are right";

          @Override
          public void accept(Frame frame) {
            VideoFrame picture = FramePixels.checked(frame, format);
            boolean isPreview = frame.format().get(Keys.IS_PREVIEW, 0) == 1;
            boolean isDeveloped = format.type().startsWith("image/x-") && !isPreview;
            what =
                isPreview
                    ? "the embedded preview is right"
                    : isDeveloped ? "the sensor's data is developed" : what;
            WrongOutputException.unless(
                isDeveloped
                    || (picture.width() == format.get(Keys.FIT_WIDTH, WIDTH)
                        && picture.height() * WIDTH == picture.width() * HEIGHT),
                "the picture is " + Lab.describe(frame.format()));
            FramePixels canvas = new FramePixels(picture);
            for (int quarter = 0; quarter < COLOURS.length; quarter++) {
              int x = picture.width() * (1 + quarter % 2 * 2) / 4;
              int y = picture.height() * (1 + quarter / 2 * 2) / 4;
              for (int component = 0; component < 3; component++) {
                WrongOutputException.unless(
                    Math.abs(
                            canvas.sample(component, x, y)
                                - sample(component, isDeveloped ? 0 : quarter))
                        <= TOLERANCE,
                    "quarter " + quarter + " has the wrong colour");
              }
            }
            count++;
          }

          @Override
          public String verdict() {
            WrongOutputException.unless(
                count == frameCount, "it gave " + count + " of " + frameCount + " pictures");
            return what;
          }
        };
  }
}
