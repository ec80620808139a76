package dev.cordon.itests.uploads;

import static dev.cordon.itests.uploads.Played.assertColor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Fit;
import dev.cordon.Source;
import dev.cordon.Thumbnail;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class ThumbnailChoicesTest {
  private static final String HALVES =
      "color=0xc04020:s=64x48:r=25:d=6,drawbox=w=32:color=white:t=fill";

  @AutoClose private static final Cordon CORDON = Cordon.start();
  private final Uploads uploads;
  private final Path folder;

  ThumbnailChoicesTest(@TempDir Path folder) {
    this.folder = folder;
    uploads = new Uploads(folder);
  }

  private static List<Integer> colorAt(BufferedImage image, int x, int y) {
    int rgb = image.getRGB(x, y);
    return List.of(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "fade=in:st=1:d=3",
        "fade=in:d=2:color=white",
        "fade=in:st=1:d=1,format=yuv420p10le",
        "drawbox=color=blue:t=fill:enable='lt(t,2)'",
        "fade=in:d=1,fade=out:st=1.2:d=1"
      })
  void autoTakesThePictureAtFullStrength(String filters) {
    Path video = uploads.make("in.mp4", "-f lavfi -i " + HALVES + "," + filters);

    assertColor(colorAt(CORDON.thumbnail(video).atAuto().toImage(), 48, 24), 0xc0, 0x40, 0x20);
  }

  @Test
  void autoGivesWhatThereIs() {
    Path black = uploads.make("black.mp4", "-f lavfi -i color=black:s=64x48:r=5:d=30");
    Path photo = uploads.make("photo.png", "-f lavfi -i " + HALVES + " -frames:v 1");

    assertColor(colorAt(CORDON.thumbnail(black).atAuto().toImage(), 48, 24), 0, 0, 0);
    assertColor(colorAt(CORDON.thumbnail(photo).atAuto().toImage(), 48, 24), 0xc0, 0x40, 0x20);
  }

  @Test
  void sheetHasEvenlySpreadFramesRowByRow() {
    Path clock =
        uploads.make(
            "in.mp4",
            "-f lavfi -i color=s=64x48:r=10:d=12,format=gray,geq=lum='20*floor(T)' -pix_fmt yuv420p"
                + " -g 25");

    CORDON
        .thumbnail(clock)
        .sheet(3, 2)
        .size(32)
        .writeTo(Destination.of(folder.resolve("sheet.png")));

    Played sheet = new Played(folder.resolve("sheet.png"));
    assertThat(List.of(sheet.video().path("width").asInt(), sheet.video().path("height").asInt()))
        .containsExactly(96, 48);
    for (int tile = 0; tile < 6; tile++) {
      int grey = 20 * (2 * tile + 1);
      assertColor(
          sheet.pixels(tile % 3 * 32 + 16, tile / 3 * 24 + 12).getFirst(), grey, grey, grey);
    }
  }

  @Test
  void severalSizesComeFromOneReadingOfAStream() throws IOException {
    Path photo = uploads.make("photo.png", "-f lavfi -i " + HALVES + " -frames:v 1");

    List<BufferedImage> images =
        CORDON
            .thumbnail(Source.of("upload", Files.newInputStream(photo)))
            .toImages(
                List.of(
                    Thumbnail.Box.of(16),
                    Thumbnail.Box.of(500),
                    new Thumbnail.Box(96, 96, Fit.COVER)));

    assertThat(images)
        .map(image -> image.getWidth() + "x" + image.getHeight())
        .containsExactly("16x12", "64x48", "96x96");
    images.forEach(image -> assertColor(colorAt(image, image.getWidth() - 2, 2), 0xc0, 0x40, 0x20));
  }

  @Test
  void noSizeAppearsIfOneFails() {
    Map<Thumbnail.Box, Destination> files = new LinkedHashMap<>();
    files.put(Thumbnail.Box.of(16), Destination.of(folder.resolve("a.jpg")));
    files.put(Thumbnail.Box.of(32), Destination.of(folder.resolve("absent/b.jpg")));

    assertThatThrownBy(() -> CORDON.thumbnail(Product.SAMPLE).writeAll(files))
        .hasMessageContaining("b.jpg");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void commandNamesEachSizeAndNeverTakesAnInputForTheOutput() throws IOException {
    Path other = Files.writeString(folder.resolve("other.jpg"), "a second input");

    Run sizes =
        Run.cordon(
            "thumbnail",
            Product.SAMPLE,
            folder.resolve("t.png"),
            "--size",
            "32,20x20",
            "--fit",
            "cover",
            "--json");
    Run twoInputs = Run.cordon("thumbnail", Product.SAMPLE, other, "--overwrite");

    assertThat(sizes.out().lines()).hasSize(2);
    assertThat(new Played(folder.resolve("t-32.png")).video().path("height").asInt()).isEqualTo(32);
    assertThat(new Played(folder.resolve("t-20x20.png")).video().path("height").asInt())
        .isEqualTo(20);
    assertThat(twoInputs.status()).isEqualTo(2);
    assertThat(other).hasContent("a second input");
  }
}
