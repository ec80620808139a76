package dev.cordon.internal.admission.trial;

import dev.cordon.media.BlockPool;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pictures of every trial, in any size and pixel format, by the formulas that {@code
 * make-clips} uses too. Video is moving waves. In an image, red rises to the right and green
 * downward. YUV is BT.601 at limited range.
 */
record TestPictures(boolean still, int width, int height) {
  static final int FRAME_COUNT = 10;
  static final double FRAME_RATE = 25;
  static final long FRAME_US = 40_000;

  private static final int FRACTION_BITS = 8;

  static TestPictures of(MediaFormat stream) {
    return new TestPictures(
        stream.isImage(), stream.require(Keys.WIDTH), stream.require(Keys.HEIGHT));
  }

  static long frameUs(MediaFormat stream) {
    return Math.round(1e6 / stream.get(Keys.FRAME_RATE, FRAME_RATE));
  }

  /** With grain, the pictures cost a codec about what a camera's do. */
  static Stream<VideoFrame> frames(BlockPool pool, MediaFormat stream, int count, boolean grainy) {
    TestPictures pictures = of(stream);
    MediaFormat raw =
        MediaFormat.rawVideo(
            PixelFormat.requestedBy(stream).orElseThrow(), pictures.width, pictures.height);
    long frameUs = pictures.still ? 0 : frameUs(stream);
    byte[] grain = new byte[grainy ? 1 << 16 : 0];
    new Random(1).nextBytes(grain);
    return IntStream.range(0, count)
        .mapToObj(
            number ->
                pictures.paint(
                    VideoFrame.allocate(pool, raw, number * frameUs, frameUs), number, grain));
  }

  private VideoFrame paint(VideoFrame frame, int number, byte[] grain) {
    for (Component component : Component.of(frame.pixelFormat())) {
      IntFunction<int[]> rows = rows(component, number);
      for (int y = 0; y < component.rows(height); y++) {
        int[] row = rows.apply(y);
        if (grain.length > 0 && component.colour() == Component.Colour.Y) {
          // Bands of grain slide at their own speeds.
          int shift = y / 2 * 1021 + number * (y / 48 % 5 - 2);
          for (int x = 0; x < row.length; x++) {
            row[x] += grain[(x / 2 + shift) & 0xFFFF] / 8;
          }
        }
        component.write(frame, y, row);
      }
    }
    return frame;
  }

  /** Returns the right samples of each row of one component of a frame. */
  IntFunction<int[]> rows(Component component, int number) {
    // A tiny picture is a corner of a larger one, or else it would be noise.
    double columnSpan = component.columns(Math.max(width, still ? 64 : 48));
    double rowSpan = component.rows(Math.max(height, still ? 64 : 32));
    Component.Colour colour = component.colour();
    double scale = component.scale();
    int most = component.maxValue();
    // Each level is a term in x and a term in y, so a row needs no sine.
    double corner = level(colour, 0, 0, number);
    int[] across =
        IntStream.range(0, component.columns(width))
            .map(x -> fixed(scale * level(colour, x / columnSpan, 0, number)))
            .toArray();
    return y -> {
      int down = fixed(scale * (level(colour, 0, y / rowSpan, number) - corner) + 0.5);
      int[] row = new int[across.length];
      // The command line's JVM inlines little, so this loop calls nothing.
      for (int x = 0; x < row.length; x++) {
        int sample = (across[x] + down) >> FRACTION_BITS;
        row[x] = sample < 0 ? 0 : sample > most ? most : sample;
      }
      return row;
    };
  }

  private static int fixed(double level) {
    return (int) Math.round(level * (1 << FRACTION_BITS));
  }

  private double level(Component.Colour colour, double x, double y, int number) {
    return still ? swatch(colour, 40 + 160 * x, 40 + 160 * y, 80) : waves(colour, x, y, number);
  }

  private static double swatch(Component.Colour colour, double red, double green, double blue) {
    return switch (colour) {
      case Y -> 16 + 0.257 * red + 0.504 * green + 0.098 * blue;
      case U -> 128 - 0.148 * red - 0.291 * green + 0.439 * blue;
      case V -> 128 + 0.439 * red - 0.368 * green - 0.071 * blue;
      case RED -> red;
      case GREEN -> green;
      case BLUE -> blue;
      case ALPHA -> 255;
    };
  }

  private static double waves(Component.Colour colour, double x, double y, int number) {
    double u = 50 * wave(x + number / 10.0);
    double v = 30 * wave(2 * y - number / 8.0);
    double luma = 128 + 50 * wave(3 * x + number / 10.0) + v;
    double grey = 1.164 * (luma - 16);
    return switch (colour) {
      case Y -> luma;
      case U -> 128 + u;
      case V -> 128 + v;
      case RED -> grey + 1.596 * v;
      case GREEN -> grey - 0.392 * u - 0.813 * v;
      case BLUE -> grey + 2.017 * u;
      case ALPHA -> 255;
    };
  }

  private static double wave(double turns) {
    return Math.sin(2 * Math.PI * turns);
  }
}
