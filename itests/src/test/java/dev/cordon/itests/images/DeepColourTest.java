package dev.cordon.itests.images;

import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At these heights, FFmpeg's scaler overflows on its direct way from YUV to RGBA of 16 bits. */
@Slow
class DeepColourTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  /** A width under 30 has the picture scaled as well. */
  @ParameterizedTest
  @CsvSource({
    "avif,libaom-av1,8,30",
    "avif,libaom-av1,8,26",
    "mkv,ffv1,8,30",
    "mkv,ffv1,8,29",
    "mkv,ffv1,16,30"
  })
  void greenStaysGreenInEveryRow(
      String extension, String encoder, int height, int fitWidth, @TempDir Path folder) {
    Path file = folder.resolve("green." + extension);
    Ffmpeg.run(
        "-f lavfi -i color=0x00ff00:s=30x%d -frames:v 1 -pix_fmt yuv420p10le -c:v %s {}"
            .formatted(height, encoder),
        file);
    ReadOptions options =
        ReadOptions.DEFAULT
            .withDecoderSettings(
                fitWidth < 30
                    ? MediaFormat.EMPTY.with(Keys.FIT_WIDTH, fitWidth)
                    : MediaFormat.EMPTY)
            .withPixelFormat(PixelFormat.RGBA16);

    try (FrameReader<?> reader = CORDON.read(Source.of(file), options);
        VideoFrame frame = (VideoFrame) reader.read().orElseThrow()) {
      for (int y = 0; y < frame.height(); y++) {
        int green = frame.plane(0).row(y).getAtIndex(JAVA_CHAR_UNALIGNED, 1);
        assertThat(green).as("row " + y).isGreaterThan(0xF000);
      }
    }
  }
}
