package dev.cordon.itests.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.ReadOptions;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FrameCopiesTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  private static final int ORANGE = 0xE07820;
  private static final int BLUE = 0x1040A0;

  @TempDir Path folder;

  private Path png(int type, int first, int last) throws IOException {
    BufferedImage image = new BufferedImage(33, 17, type);
    IntStream.range(0, 33 * 17)
        .forEach(at -> image.setRGB(at % 33, at / 33, at % 33 > 16 && at / 33 > 8 ? last : first));
    Path file = folder.resolve("drawn.png");
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "GRAY.*")
  void everyLayoutGivesItsColours(PixelFormat pixels) throws IOException {
    Path file = png(BufferedImage.TYPE_INT_RGB, ORANGE, BLUE);
    ReadOptions options = ReadOptions.DEFAULT.withPixelFormat(pixels);

    BufferedImage image =
        Media.map(CORDON.readImages(file, options), VideoFrame::toImage).getFirst();

    Colours.check(image, 0, 0, ORANGE, 3);
    Colours.check(image, 32, 16, BLUE, 3);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "GRAY.*")
  void greyStaysAsBright(PixelFormat pixels) throws IOException {
    Path file = png(BufferedImage.TYPE_INT_RGB, 0x202020, 0xE0E0E0);
    ReadOptions options = ReadOptions.DEFAULT.withPixelFormat(pixels);

    BufferedImage image =
        Media.map(CORDON.readImages(file, options), VideoFrame::toImage).getFirst();

    Colours.check(image, 0, 0, 0x202020, 1);
    Colours.check(image, 32, 16, 0xE0E0E0, 1);
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "bt709,bt709,tv",
    "bt709,bt709,pc",
    "bt601,smpte170m,pc",
    "bt2020,bt2020nc,tv",
    "bt601,unknown,tv"
  })
  void videoIsConvertedByItsMatrixAndRange(String matrix, String tag, String range)
      throws IOException {
    Path file = folder.resolve("video.mkv");
    Ffmpeg.run(
        "-i {} -vf scale=out_color_matrix=%s:out_range=%s:flags=accurate_rnd,format=yuv420p"
                .formatted(matrix, range)
            + " -colorspace %s -color_range %s -c:v ffv1 {}".formatted(tag, range),
        png(BufferedImage.TYPE_INT_RGB, ORANGE, BLUE),
        file);

    BufferedImage image = Media.map(CORDON.readVideo(file), VideoFrame::toImage).getFirst();

    // FFmpeg 5 encodes the chroma of an odd last column wrongly.
    Colours.check(image, 0, 0, ORANGE, 3);
    Colours.check(image, 26, 16, BLUE, 3);
  }

  @Test
  void imageKeepsAlphaAndFloatsLayItOverWhite() throws IOException {
    Path file = png(BufferedImage.TYPE_INT_ARGB, 0xFFFF3300, 0x33000000);

    BufferedImage image = Media.map(CORDON.readImages(file), VideoFrame::toImage).getFirst();
    float[] interleaved = Media.map(CORDON.readImages(file), VideoFrame::toFloats).getFirst();
    float[] planar = Media.map(CORDON.readImages(file), VideoFrame::toPlanarFloats).getFirst();

    assertThat(image.getRGB(32, 16)).isEqualTo(0x33000000);
    assertThat(interleaved)
        .hasSize(3 * 33 * 17)
        .usingComparatorWithPrecision(1e-6f)
        .startsWith(1, 0.2f, 0, 1)
        .endsWith(0.8f, 0.8f, 0.8f);
    for (int at = 0; at < interleaved.length; at++) {
      assertThat(planar[at % 3 * 33 * 17 + at / 3]).isEqualTo(interleaved[at]);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"S16", "S24", "S32"})
  void everyEncodingGivesTheSameFloats(PcmEncoding encoding) {
    float[] expected = tenthFrame(PcmEncoding.F32);

    assertThat(IntStream.range(0, expected.length)).anyMatch(at -> expected[at] < -0.01);
    assertThat(tenthFrame(encoding)).containsExactly(expected, within(0x1p-15f));
  }

  private static float[] tenthFrame(PcmEncoding encoding) {
    ReadOptions options = ReadOptions.DEFAULT.withPcmEncoding(encoding);
    return Media.map(CORDON.readAudio(Product.SAMPLE, options), AudioFrame::toFloats).get(9);
  }
}
