package dev.cordon.itests.uploads;

import static dev.cordon.itests.uploads.Played.assertColor;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Effort;
import dev.cordon.Fit;
import dev.cordon.Overlay;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.MediaException;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sets each edit beside the filters that do the same in the system's ffmpeg. */
@Slow
class PictureEditsTest {
  /** Its ripples show a shift of one pixel. It is grey, so a GIF has all of its colours. */
  private static final String SLOPES =
      "-f lavfi -i"
          + " color=s=160x120:r=10:d=0.3,format=gray,geq=lum='128+60*sin(X*X/900+X/5)+60*sin(Y*Y/700+Y/4)'";

  /** The left half is red, and the right half is white at half strength. */
  private static final String LOGO =
      "-f lavfi -i"
          + " color=s=21x11,format=rgba,geq=r=255:g='255*gt(X,10)':b='255*gt(X,10)':a='255-127*gt(X,10)'"
          + " -frames:v 1";

  @AutoClose private static final Cordon CORDON = Cordon.start();
  private final Uploads uploads;
  private final Path folder;

  PictureEditsTest(@TempDir Path folder) {
    this.folder = folder;
    uploads = new Uploads(folder);
  }

  private Path slopes(String name) {
    return uploads.make(
        name,
        SLOPES
            + (name.endsWith(".mp4")
                ? " -pix_fmt yuv420p -qp 1"
                : " -frames:v 1 -q:v 1 -pix_fmt "
                    + (name.endsWith(".jpg") ? "yuvj420p" : "rgb24")));
  }

  private void assertShows(Path result, Path input, String filters) {
    Path shown = folder.resolve("shown.ppm");
    Path wanted = folder.resolve("wanted.ppm");
    Ffmpeg.run(
        "-i {} -i {} -map 0:v -frames:v 1 -pix_fmt rgb24 {} -map 1:v -frames:v 1 -vf format=rgb24,"
            + filters
            + " {}",
        result,
        input,
        shown,
        wanted);
    assertThat(sizeOf(shown)).as("%s", result).isEqualTo(sizeOf(wanted));
    assertThat(Media.psnr(Media.read(shown), Media.read(wanted)))
        .as("%s", result)
        .isGreaterThan(33);
  }

  private static String sizeOf(Path ppm) {
    return new String(Media.read(ppm), ISO_8859_1).lines().skip(1).findFirst().orElseThrow();
  }

  private static Arguments edit(String filters, UnaryOperator<Transcode> edit) {
    return Arguments.of(filters, edit);
  }

  static Stream<Arguments> edits() {
    return Stream.of(
        edit("crop=80:60:70:10", job -> job.crop(70, 10, 80, 60)),
        edit("crop=80:60:71:13", job -> job.crop(71, 13, 80, 60)),
        edit("transpose=clock", job -> job.rotate(90)),
        edit(
            "crop=100:40:10:70,transpose=cclock,scale=20:50",
            job -> job.size(50, 50).rotate(-90).crop(10, 70, 100, 40)),
        edit("crop=120:120,scale=64:64", job -> job.size(64, 64, Fit.COVER)),
        edit("crop=160:40,scale=320:80", job -> job.size(320, 80, Fit.COVER)),
        edit("crop=160:40", job -> job.size(320, 80, Fit.COVER).neverEnlarge()),
        edit(
            "hflip,vflip,scale=80:60,pad=80:100:0:20",
            job -> job.rotate(180).size(80, 100, Fit.PAD)),
        edit("pad=320:200:80:40", job -> job.size(320, 200, Fit.PAD).neverEnlarge()),
        edit("null", job -> job.size(1280, 720).neverEnlarge()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("edits")
  void videosAnimationsAndImagesAreEditedAlike(String filters, UnaryOperator<Transcode> edit) {
    Path video = slopes("in.mp4");
    Path photo = slopes("in.jpg");
    for (String name : List.of("video.mp4", "animation.gif", "photo.png")) {
      Path input = name.startsWith("photo") ? photo : video;
      Transcode job = edit.apply(CORDON.transcode(input, folder.resolve(name)));
      assertThat((name.endsWith(".mp4") ? job.quality(100) : job).run().warnings()).isEmpty();
      assertShows(folder.resolve(name), input, filters);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {90, 180, 270})
  void cropIsOfTheUprightPicture(int degrees) {
    Path turned =
        uploads.make(
            "turned.mp4", "-i " + slopes("in.mp4") + " -c copy -metadata:s:v rotate=" + degrees);
    String filters = "crop=60:40:50:70,transpose=clock";

    CORDON
        .transcode(turned, folder.resolve("out.mp4"))
        .crop(50, 70, 60, 40)
        .rotate(90)
        .quality(100)
        .run();
    CORDON
        .thumbnail(turned)
        .crop(50, 70, 60, 40)
        .rotate(90)
        .writeTo(Destination.of(folder.resolve("out.png")));

    assertShows(folder.resolve("out.mp4"), turned, filters);
    assertShows(folder.resolve("out.png"), turned, filters);
  }

  @Test
  void photoThatExifTurnsIsCroppedUpright() {
    Path photo = Product.TEST_CLASSES.resolve("images/turned.jpg");
    BufferedImage whole = CORDON.thumbnail(photo).size(10_000).toImage();
    int width = whole.getWidth() / 2;
    int height = whole.getHeight() / 2;

    BufferedImage part =
        CORDON.thumbnail(photo).size(10_000).crop(width, 0, width, height).toImage();

    assertThat(part.getRGB(0, 0, width, height, null, 0, width))
        .isEqualTo(whole.getRGB(width, 0, width, height, null, 0, width));
  }

  @ParameterizedTest
  @CsvSource({
    "out.mp4, 139, 109, 0",
    "out.mp4, 132, 102, 7",
    "out.png, 132, 102, 7",
    "out.gif, 139, 109, 0"
  })
  void overlayBlendsAtItsPlace(String name, int left, int top, int margin) {
    Path black = uploads.make("black.mp4", "-f lavfi -i color=black:s=160x120:r=10:d=0.3");
    Transcode job =
        CORDON
            .transcode(black, folder.resolve(name))
            .overlay(Overlay.of(uploads.make("logo.png", LOGO)).withMargin(margin));

    (name.endsWith(".mp4") ? job.quality(100) : job).run();

    Played played = new Played(folder.resolve(name));
    assertColor(played.pixels(left + 5, top + 5).getLast(), 255, 0, 0);
    assertColor(played.pixels(left + 20, top + 10).getLast(), 128, 128, 128);
    assertColor(played.pixels(left + 16, top).getLast(), 128, 128, 128);
    assertColor(played.pixels(left + 16, top - 1).getLast(), 0, 0, 0);
  }

  @Test
  void overlayIsSizedAfterThePicture() {
    Path black = uploads.make("black.mp4", "-f lavfi -i color=black:s=320x240:r=10:d=0.3");
    Overlay logo =
        Overlay.of(uploads.make("logo.png", LOGO))
            .at(Overlay.Position.TOP_LEFT)
            .withWidthShare(0.5);

    CORDON.transcode(black, folder.resolve("out.mp4")).size(160, 160, Fit.PAD).overlay(logo).run();

    Played played = new Played(folder.resolve("out.mp4"));
    assertColor(played.pixels(20, 36).getLast(), 255, 0, 0);
    assertColor(played.pixels(74, 36).getLast(), 128, 128, 128);
    assertColor(played.pixels(86, 36).getLast(), 0, 0, 0);
    assertColor(played.pixels(20, 50).getLast(), 0, 0, 0);
  }

  /** ITU-R BT.2408 puts a graphic's white at 58% of PQ's signal, and at 75% of HLG's. */
  @ParameterizedTest
  @CsvSource({"smpte2084, 0.58", "arib-std-b67, 0.75"})
  void overlayOnHdrIsNoBrighterThanPaper(String transfer, double level) {
    Path hdr =
        uploads.make(
            "hdr.mkv",
            "-f lavfi -i color=black:s=64x64:r=10:d=0.2 -pix_fmt yuv420p10le -c:v ffv1 -color_range"
                + " tv -colorspace bt2020nc -color_primaries bt2020 -color_trc "
                + transfer);
    Path white =
        uploads.make("white.png", "-f lavfi -i color=white:s=32x32,format=rgb24 -frames:v 1");

    CORDON
        .transcode(hdr, folder.resolve("out.mkv"))
        .videoCodec("av1")
        .overlay(Overlay.of(white))
        .run();

    int grey = (int) (255 * level);
    assertColor(new Played(folder.resolve("out.mkv")).pixels(48, 48).getLast(), grey, grey, grey);
  }

  @Test
  void editedImageKeepsItsDepthAndItsAlpha() {
    Path deep = uploads.make("deep.png", LOGO + " -pix_fmt rgba64be");

    CORDON.transcode(deep, folder.resolve("out.png")).size(41, 11, Fit.PAD).rotate(180).run();

    Played played = new Played(folder.resolve("out.png"));
    assertThat(played.video().path("pix_fmt").asText()).isEqualTo("rgba64be");
    assertColor(played.pixels(9, 5).getFirst(), 0, 0, 0, 255);
    assertColor(played.pixels(10, 5).getFirst(), 255, 255, 255, 128);
    assertColor(played.pixels(30, 5).getFirst(), 255, 0, 0, 255);
  }

  @ParameterizedTest
  @CsvSource({"10, 30", "60, 180", "29.97, 90"})
  void frameRateIsConstantAndKeepsSync(double rate, int frames) {
    Path uneven =
        uploads.make(
            "in.mkv",
            Uploads.flashesAndBeeps(3)
                + " -vf select='not(between(mod(n,25),2,11))' -fps_mode passthrough");

    assertThat(CORDON.transcode(uneven, folder.resolve("out.mp4")).frameRate(rate).run().warnings())
        .isEmpty();

    Played played = new Played(folder.resolve("out.mp4"));
    List<Double> times = played.frameTimesS();
    assertThat(times).hasSize(frames);
    IntStream.range(0, frames)
        .forEach(index -> assertThat(times.get(index)).isCloseTo(index / rate, within(0.0001)));
    assertThat(played.flashesS())
        .hasSize(3)
        .zipSatisfy(
            played.beepsS(), (flash, beep) -> assertThat(flash).isCloseTo(beep, within(0.08)));
  }

  @Test
  void qualityAndEffortChangeTheFile() {
    Path out = folder.resolve("out.webm");
    ToLongFunction<UnaryOperator<Transcode>> bytes =
        option -> {
          option
              .apply(CORDON.transcode(Source.of(Product.SAMPLE), Destination.replacing(out)))
              .audioCodec(Transcode.NONE)
              .size(160, 90)
              .run();
          return out.toFile().length();
        };
    long usual = bytes.applyAsLong(job -> job);

    assertThat(bytes.applyAsLong(job -> job.quality(30))).isLessThan(usual * 2 / 3);
    assertThat(bytes.applyAsLong(job -> job.effort(Effort.SMALLER))).isLessThan(usual);
    assertThat(bytes.applyAsLong(job -> job.effort(Effort.FASTER))).isGreaterThan(usual);
    assertThat(
            CORDON
                .transcode(Product.SAMPLE, folder.resolve("old.mp4"))
                .videoCodec("mpeg4")
                .effort(Effort.FASTER)
                .run()
                .warnings())
        .singleElement()
        .asString()
        .contains("one speed");
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        edit(
            "clip.mp4: the crop 100x100+400+0 reaches outside its upright picture, which is"
                + " 480x270",
            job -> job.crop(400, 0, 100, 100)),
        edit(
            "clip.mp4: an overlay must be an image",
            job -> job.overlay(Overlay.of(Product.SAMPLE))),
        edit("notes.png: ", job -> job.overlay(Overlay.of(Source.of("notes.png", new byte[100])))),
        edit(
            "leaves no room for the overlay",
            job ->
                job.overlay(
                    Overlay.of(Product.TEST_CLASSES.resolve("images/turned.jpg"))
                        .withMargin(135))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("mistakes")
  void mistakeIsNamedAndLeavesNothing(String message, UnaryOperator<Transcode> mistake) {
    for (String name : List.of("out.mp4", "out.gif", "out.jpg")) {
      assertThatThrownBy(mistake.apply(CORDON.transcode(Product.SAMPLE, folder.resolve(name)))::run)
          .isInstanceOf(MediaException.class)
          .hasMessageContaining(message);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void optionThatWouldDoNothingIsRefused() {
    assertThat(
            Stream.of(
                CORDON
                    .transcode(Product.SAMPLE, folder.resolve("a.mp4"))
                    .quality(50)
                    .videoBitrate(100_000),
                CORDON
                    .transcode(Product.SAMPLE, folder.resolve("a.mp4"))
                    .videoCodec(Transcode.COPY)
                    .rotate(90),
                CORDON.transcode(Product.SAMPLE, folder.resolve("a.mp4")).animate(),
                CORDON.transcode(Product.SAMPLE, folder.resolve("a.m4a")).crop(0, 0, 8, 8),
                CORDON.transcode(Product.SAMPLE, folder.resolve("a.webp")).frameRate(10),
                CORDON.transcode(Product.SAMPLE, folder.resolve("a.gif")).quality(50),
                CORDON.transcode(Product.SAMPLE, folder.resolve("a.gif")).frameRate(60)))
        .allSatisfy(
            job ->
                assertThatThrownBy(job::run)
                    .isInstanceOf(MediaException.class)
                    .hasMessageContaining(";"));
    assertThat(folder).isEmptyDirectory();
  }
}
