package dev.cordon.itests.uploads;

import static dev.cordon.itests.uploads.Played.assertColor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** GIF is judged by the system's ffmpeg, and WebP, which that can't read, by libwebp in libvips. */
@Slow
class AnimationsTest {
  /** A red bar moves over blue. From the second second on, the rest is transparent. */
  private static final String MOVING_BAR =
      "-f lavfi -i"
          + " color=s=64x48:r=10:d=2,format=rgba,geq=r='255*between(X-2*N,0,15)':g=0:b='255*not(between(X-2*N,0,15))':a='255*(between(X-2*N,0,15)+lt(N,10)*not(between(X-2*N,0,15)))'";

  @AutoClose private static final Cordon CORDON = Cordon.start();
  private final Uploads uploads;
  private final Path gif;
  private final Path webp;

  AnimationsTest(@TempDir Path folder) {
    uploads = new Uploads(folder);
    gif = folder.resolve("out.gif");
    webp = folder.resolve("out.webp");
  }

  private static List<Integer> delaysMs(Path file) {
    Needs.program("vipsheader", "libvips-tools");
    Run header = Run.of("vipsheader", "-f", "delay", file + "[n=-1]");
    assertThat(header.status()).as(header.err()).isZero();
    return Stream.of(header.out().strip().split(" ", -1)).map(Integer::valueOf).toList();
  }

  private static Played frameOf(Path file, int index) {
    Needs.program("vips", "libvips-tools");
    Path png = file.resolveSibling("frame.png");
    assertThat(Run.of("vips", "copy", file + "[page=" + index + "]", png).status()).isZero();
    return new Played(png);
  }

  @Test
  void gifOfFootageIsCloseToIt() {
    assertThat(CORDON.transcode(Product.SAMPLE, gif).run().warnings()).isEmpty();
    Path theirs =
        uploads.make(
            "theirs.gif",
            "-i " + Product.SAMPLE + " -vf split[a][b];[a]palettegen[p];[b][p]paletteuse");

    assertThat(Ffmpeg.psnr(gif, Product.SAMPLE, 480, 270))
        .isGreaterThan(Ffmpeg.psnr(theirs, Product.SAMPLE, 480, 270) - 1);
    assertThat(gif.toFile().length()).isLessThan(theirs.toFile().length() * 11 / 10);
    assertThat(delaysMs(gif)).hasSize(90).containsOnly(30, 40);
    assertThat(delaysMs(gif).stream().mapToInt(delay -> delay).sum()).isEqualTo(3000);
  }

  @Test
  void eachRunOfALongGifHasItsOwnColors() {
    Path scenes =
        uploads.make(
            "in.mkv",
            "-f lavfi -i"
                + " color=s=32x32:r=25:d=24,format=rgb24,geq=r='mod(N*7,256)':g='N*0.4':b=0"
                + " -c:v ffv1");

    CORDON.transcode(scenes, gif).run();

    List<List<Integer>> pixels = new Played(gif).pixels(24, 8);
    assertThat(pixels).hasSize(600);
    IntStream.of(0, 249, 250, 251, 499, 500, 599)
        .forEach(frame -> assertColor(pixels.get(frame), frame * 7 % 256, (int) (frame * 0.4), 0));
  }

  @Test
  void framesTooShortForABrowserAreDroppedAndTheLengthStays() {
    Path fast = uploads.make("in.mp4", "-f lavfi -i testsrc2=s=64x48:r=120:d=1");

    CORDON.transcode(fast, gif).run();
    CORDON.transcode(fast, webp).animate().run();

    for (Path file : List.of(gif, webp)) {
      assertThat(delaysMs(file)).allMatch(delay -> delay >= 20);
      assertThat(delaysMs(file).stream().mapToInt(delay -> delay).sum()).isBetween(1000, 1020);
    }
  }

  @Test
  void whatBecomesTransparentShowsNothingOfEarlierFrames() {
    Path input = uploads.make("in.apng", MOVING_BAR);

    CORDON.transcode(input, gif).run();
    CORDON.transcode(input, webp).animate().lossless().run();

    for (Path file : List.of(gif, webp)) {
      assertThat(delaysMs(file)).hasSize(20).containsOnly(100);
      assertColor(frameOf(file, 9).pixels(4, 4).getFirst(), 0, 0, 255, 255);
      assertColor(frameOf(file, 19).pixels(44, 4).getFirst(), 255, 0, 0, 255);
      assertThat(frameOf(file, 19).pixels(30, 4).getFirst().getLast()).isZero();
    }
  }

  @Test
  void transparencyThatStartsWithARunClearsTheRunBefore() {
    Path input =
        uploads.make(
            "in.apng",
            "-f lavfi -i"
                + " color=s=16x16:r=25:d=10.4,format=rgba,geq=r='255*eq(X,mod(N,16))':g=0:b=255:a='255*(lt(N,250)+gte(N,250)*lt(X,4))'");

    CORDON.transcode(input, gif).run();

    assertColor(frameOf(gif, 249).pixels(12, 4).getFirst(), 0, 0, 255, 255);
    assertThat(frameOf(gif, 250).pixels(12, 4).getFirst().getLast()).isZero();
  }

  @Test
  void webpGoesToAStreamAndKeepsItsCut() throws IOException {
    Path input = uploads.make("in.mp4", Uploads.flashesAndBeeps(3) + " -qp 0");

    try (OutputStream stream = Files.newOutputStream(webp)) {
      CORDON
          .transcode(Source.of(input), Destination.of("a stream", stream))
          .container("webp")
          .animate()
          .start(Duration.ofSeconds(1))
          .duration(Duration.ofSeconds(1))
          .run();
    }

    assertThat(delaysMs(webp)).containsExactly(520, 200, 280);
    assertColor(frameOf(webp, 1).pixels(8, 8).getFirst(), 255, 255, 255);
    assertColor(frameOf(webp, 2).pixels(8, 8).getFirst(), 0, 0, 0);
  }

  @Test
  void stillImageBecomesAGifOfOneFrame() {
    Path photo =
        uploads.make("in.png", "-f lavfi -i color=0x3060c0:s=33x17,format=rgb24 -frames:v 1");
    Path small = gif.resolveSibling("small.gif");

    CORDON.transcode(photo, gif).size(640, 640).run();
    CORDON.thumbnail(photo).writeTo(Destination.of(small));

    for (Path file : List.of(gif, small)) {
      assertThat(new Played(file).pixels(30, 15))
          .singleElement()
          .satisfies(pixel -> assertColor(pixel, 0x30, 0x60, 0xc0));
    }
  }

  @Test
  void otherPagesAreNotLostInSilence() {
    assertThat(
            CORDON
                .transcode(Product.TEST_CLASSES.resolve("images/pages.tif"), gif)
                .run()
                .warnings())
        .singleElement()
        .asString()
        .contains("of which the first is kept");
  }

  @Test
  void startPastTheEndLeavesNothing() {
    assertThatThrownBy(CORDON.transcode(Product.SAMPLE, gif).start(Duration.ofSeconds(9))::run)
        .hasMessageContaining("ends before the start");
    assertThat(gif.getParent()).isEmptyDirectory();
  }
}
