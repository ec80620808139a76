package dev.cordon.itests.uploads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.PixelFormat;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class UploadPictureTest {
  private static final int[] GREEN = {48, 192, 64};

  /** The left half is red. The right half is transparent, and hides green. */
  private static final String HALF_CLEAR =
      "-f lavfi -i color=s=96x64:r=10:d=1,format=rgba,"
          + "geq=r='255*lt(X,48)':g='255*gte(X,48)':b=0:a='255*lt(X,48)'";

  @AutoClose private static final Cordon CORDON = Cordon.start();
  private final Uploads uploads;
  private final Path out;

  UploadPictureTest(@TempDir Path folder) {
    uploads = new Uploads(folder);
    out = folder.resolve("out.mp4");
  }

  private Path white(String name, String size, String options) {
    return uploads.make(
        name, "-f lavfi -i color=white:r=10:d=1:s=" + size + " " + options + " -f mpegts");
  }

  @ParameterizedTest
  @CsvSource({"90x160, 1/1, 56", "160x90, 3/4, 20"})
  void changeOfShapeIsPadded(String size, String pixelShape, int barPixels) {
    Path input =
        uploads.join(
            "turned.ts",
            white("first", "160x90", "-c:v libx264"),
            white("second", size, "-vf setsar=" + pixelShape + " -c:v libx264"));

    CORDON.transcode(input, out).run();

    Played played = new Played(out);
    Played.assertColor(played.pixels(2, 45).getFirst(), 255, 255, 255);
    Played.assertColor(played.pixels(barPixels - 4, 45).getLast(), 0, 0, 0);
    Played.assertColor(played.pixels(barPixels + 3, 45).getLast(), 255, 255, 255);
    Played.assertColor(played.pixels(160 - barPixels + 4, 45).getLast(), 0, 0, 0);
  }

  @ParameterizedTest
  @CsvSource({"libvpx-vp9, vp9", "libvpx-vp9, copy", "libvpx, vp8", "libvpx, copy"})
  void alphaSurvivesInWebm(String encoder, String codec) {
    Path input = uploads.make("alpha.webm", HALF_CLEAR + " -auto-alt-ref 0 -c:v " + encoder);
    Path webm = out.resolveSibling("out.webm");

    assertThat(CORDON.transcode(input, webm).videoCodec(codec).run().warnings()).isEmpty();

    Played.assertColor(new Played(webm).pixels(10, 10).getLast(), 255, 0, 0, 255);
    assertThat(new Played(webm).pixels(80, 10).getLast().getLast()).isLessThan(4);
    BufferedImage thumbnail = CORDON.thumbnail(input).toImage();
    assertThat(thumbnail.getRGB(10, 10) >>> 24).isGreaterThan(251);
    assertThat(thumbnail.getRGB(80, 10) >>> 24).isLessThan(4);
  }

  @ParameterizedTest
  @CsvSource({"alpha.webm, libvpx-vp9, 0", "alpha.mov, prores_ks, 0", "alpha.apng, apng, 255"})
  void alphaThatIsLostShowsTheBackgroundAndWarns(String name, String encoder, int background) {
    Path input = uploads.make(name, HALF_CLEAR + " -c:v " + encoder);

    assertThat(CORDON.transcode(input, out).run().warnings())
        .singleElement()
        .asString()
        .contains("transparent parts");

    Played.assertColor(new Played(out).pixels(10, 10).getLast(), 255, 0, 0);
    Played.assertColor(
        new Played(out).pixels(80, 10).getLast(), background, background, background);
  }

  @ParameterizedTest
  @CsvSource({"1x1, 16, 16", "34x8, 68, 16"})
  void tinyVideoIsEnlargedWithoutBars(String size, int width, int height) {
    Path input =
        uploads.make(
            "tiny.mp4",
            "-f lavfi -i color=white:d=0.2,format=yuv444p,scale=" + size + " -c:v libx264");

    assertThat(CORDON.transcode(input, out).run().warnings()).isEmpty();

    assertThat(new Played(out).video().path("width").asInt()).isEqualTo(width);
    assertThat(new Played(out).video().path("height").asInt()).isEqualTo(height);
    Played.assertColor(new Played(out).pixels(0, 0).getFirst(), 255, 255, 255);
  }

  @Test
  void copyThatLosesAlphaWarns() {
    Path input = uploads.make("alpha.webm", HALF_CLEAR + " -c:v libvpx-vp9");

    assertThat(CORDON.transcode(input, out).videoCodec("copy").run().warnings())
        .singleElement()
        .asString()
        .contains("transparency is left out");
  }

  private Path untagged(String size, String matrix) {
    return uploads.make(
        "untagged.mp4",
        "-f lavfi -i color=0x30c040:r=10:d=0.2:s=%s,format=rgb24,scale=out_color_matrix=%s,format=yuv420p,setparams=colorspace=unknown -c:v libx264"
            .formatted(size, matrix));
  }

  @ParameterizedTest
  @CsvSource({
    "1280x720, bt709, 320, h264",
    "1280x536, bt709, 320, mpeg4",
    "720x1280, bt709, 320, vp9",
    "640x360, bt601, 1280, h264"
  })
  void untaggedVideoKeepsTheColourThatPlayersAssume(
      String size, String matrix, int side, String codec) {
    Path input = untagged(size, matrix);

    CORDON.transcode(input, out).videoCodec(codec).size(side, side).run();

    Played played = new Played(out);
    for (String tag : List.of("color_space", "color_primaries", "color_transfer", "color_range")) {
      assertThat(played.video().path(tag).asText("unknown")).as(tag).isNotEqualTo("unknown");
    }
    Played.assertColor(played.pixels(20, 20).getFirst(), GREEN);
    int rgb = CORDON.thumbnail(input).toImage().getRGB(20, 20);
    Played.assertColor(List.of(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255), GREEN);
    byte[] raw =
        Media.bytes(
            CORDON.readVideo(
                Source.of(input), ReadOptions.DEFAULT.withPixelFormat(PixelFormat.RGB)));
    Played.assertColor(List.of(raw[0] & 255, raw[1] & 255, raw[2] & 255), GREEN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.mp4", "out.mov"})
  void hevcIsTaggedForAppleAndKeepsChangingParameterSets(String name) {
    String x265 = "-c:v libx265 -x265-params log-level=0";
    Path first = white("first", "160x96", x265);
    Path input = uploads.join("turned.ts", first, white("second", "96x160", x265), first);
    Path copy = out.resolveSibling(name);

    CORDON.transcode(input, copy).videoCodec("copy").run();

    assertThat(new Played(copy).video().path("codec_tag_string").asText()).isEqualTo("hvc1");
    assertThat(Ffmpeg.probe("-show_entries frame=width", copy).findValuesAsText("width"))
        .hasSize(30)
        .containsSubsequence("160", "96", "160");
    assertThat(Media.bytes(CORDON.readVideo(copy))).isEqualTo(Media.bytes(CORDON.readVideo(input)));
  }

  @ParameterizedTest
  @CsvSource({"a.gif, 101x75", "a.gif, 1x1", "a.gif, 600x3", "a.apng, 33x17", "a.webp, 64x64"})
  void animationBecomesAVideoWithItsDelays(String name, String size) {
    // Red for 1 s, green for 0.3 s, and blue for 0.3 s.
    Path input =
        uploads.make(
            name,
            "-f lavfi -i"
                + " color=s=2x2:r=10:d=1.4,format=gbrp,geq=r='255*eq(N,0)':g='255*eq(N,10)':b='255*eq(N,13)',"
                + "select='eq(n,0)+eq(n,10)+eq(n,13)',scale="
                + size
                + " -fps_mode vfr"
                + (name.endsWith("webp") ? " -c:v libwebp_anim -lossless 1" : ""));

    Transcode.Result result = CORDON.transcode(input, out).run();

    Played played = new Played(out);
    List<List<Integer>> middle =
        played.pixels(
            played.video().path("width").asInt() / 2,
            played.video().path("height").asInt() / 2 - 1);
    assertThat(result.warnings()).isEmpty();
    assertThat(played.frameTimesS()).containsExactly(0.0, 1.0, 1.3);
    for (int frame = 0; frame < 3; frame++) {
      assertThat(middle.get(frame).get(frame)).isGreaterThan(200);
    }
  }
}
