package dev.cordon.itests.images;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.VideoFrame;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A decoded picture of RGBA, copied out of its frame. */
record Shown(MediaFormat format, Bytes rgba, long timeUs, long durationUs) {
  static final Path FIXTURES = Product.TEST_CLASSES.resolve("images");

  static List<Shown> all(FrameReader<VideoFrame> reader) {
    return Media.map(
        reader,
        frame ->
            new Shown(
                frame.format(),
                Bytes.copyOf(frame.toByteArray()),
                frame.timeUs(),
                frame.durationUs()));
  }

  static Shown of(Cordon cordon, Path file) {
    return all(cordon.readImages(file)).getFirst();
  }

  int width() {
    return format.require(Keys.WIDTH);
  }

  int height() {
    return format.require(Keys.HEIGHT);
  }

  int[] pixel(int x, int y) {
    return IntStream.range(0, 4)
        .map(band -> rgba.asBuffer().get(4 * (y * width() + x) + band) & 0xFF)
        .toArray();
  }

  /**
   * Names the colours in the middle of its quarters: top left, top right, bottom left, bottom
   * right.
   */
  String quarters() {
    return IntStream.range(0, 4)
        .mapToObj(
            quarter ->
                name(
                    pixel(
                        width() * (1 + quarter % 2 * 2) / 4, height() * (1 + quarter / 2 * 2) / 4)))
        .collect(Collectors.joining(" "));
  }

  private static String name(int[] pixel) {
    if (pixel[3] < 8) {
      return "clear";
    }
    String levels =
        IntStream.of(pixel)
            .mapToObj(level -> level < 24 ? "0" : level > 231 ? "1" : "?")
            .collect(Collectors.joining());
    return Map.of("1001", "red", "0101", "green", "0011", "blue", "1111", "white")
        .getOrDefault(levels, Arrays.toString(pixel));
  }
}
