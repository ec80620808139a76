package dev.cordon.itests.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class RareMatricesTest {
  @RegisterExtension static final Uploads UPLOADS = new Uploads();

  @TempDir Path folder;

  /** Returns an AVIF whose every pixel is the same three samples in a matrix of H.273. */
  private byte[] avif(int matrix, String layout) {
    Path file = folder.resolve("flat.avif");
    Ffmpeg.run(
        "-f lavfi -i color=s=32x32:d=0.04,format=%s,geq=lum=100:cb=148:cr=178 -color_range pc -colorspace %d -crf 0 {}"
            .formatted(layout, matrix),
        file);
    return Media.read(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"yuv444p", "yuv420p"})
  void avifInYcgcoHasItsColours(String layout) {
    byte[] file = avif(8, layout);
    // With Y 100, Cg 20 and Co 50: R = Y - Cg + Co, G = Y + Cg, and B = Y - Cg - Co.
    for (int width : new int[] {32, 7}) {
      assertThat(
              UPLOADS.read(file, MediaFormat.EMPTY.with(Keys.FIT_WIDTH, width)).first().pixel(3, 3))
          .containsExactly(130, 120, 30, 255);
    }
  }

  @Test
  void matrixThatIsLackedIsRefusedInPlainWords() {
    byte[] file = avif(11, "yuv444p");
    assertThatThrownBy(() -> UPLOADS.read(file))
        .hasMessageContainingAll("rare matrix (11", "save it again");
  }
}
