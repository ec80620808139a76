package dev.cordon.itests.frames;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.AudioSamples;
import dev.cordon.Cordon;
import dev.cordon.Fit;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Size;
import dev.cordon.media.VideoFrame;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelInputTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  private static final ReadOptions RGB = ReadOptions.DEFAULT.withPixelFormat(PixelFormat.RGB);
  private static final int RED = 0xD02020;
  private static final int GREEN = 0x20C040;

  @TempDir Path folder;

  /** Returns a picture that is twice as wide as high, with red in its left eighth. */
  private Path wideImage(int width, int type, int rest) throws IOException {
    BufferedImage image = new BufferedImage(width, width / 2, type);
    IntStream.range(0, width * width / 2)
        .forEach(
            at ->
                image.setRGB(
                    at % width, at / width, at % width < width / 8 ? 0xFF000000 | RED : rest));
    Path file = folder.resolve("wide.png");
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  private static BufferedImage first(Path file, ReadOptions options) {
    return Media.map(CORDON.read(Source.of(file), options), frame -> ((VideoFrame) frame).toImage())
        .getFirst();
  }

  private static Size sizeOf(BufferedImage image) {
    return new Size(image.getWidth(), image.getHeight());
  }

  @ParameterizedTest
  @CsvSource({"64,RGB", "640,RGB", "640,I420"})
  void imageTakesExactlyItsBox(int width, PixelFormat pixels) throws IOException {
    Path file = wideImage(width, BufferedImage.TYPE_INT_RGB, GREEN);
    ReadOptions options = ReadOptions.DEFAULT.withPixelFormat(pixels);

    BufferedImage covered = first(file, options.withSize(225, 225, Fit.COVER));
    BufferedImage padded = first(file, options.withSize(224, 224, Fit.PAD));

    assertThat(sizeOf(covered)).isEqualTo(new Size(225, 225));
    Colours.check(covered, 0, 0, GREEN, 3);
    assertThat(sizeOf(padded)).isEqualTo(new Size(224, 224));
    Colours.check(padded, 4, 50, 0, 0);
    Colours.check(padded, 4, 62, RED, 3);
    Colours.check(padded, 220, 162, GREEN, 3);
    assertThat(sizeOf(first(file, options.withSize(224, 224)))).isEqualTo(new Size(224, 112));
  }

  @Test
  void scaledImageKeepsItsAlpha() throws IOException {
    Path file = wideImage(64, BufferedImage.TYPE_INT_ARGB, 0);

    BufferedImage image = first(file, ReadOptions.DEFAULT.withSize(128, 128));

    assertThat(image.getRGB(100, 30) >>> 24).isZero();
    assertThat(image.getRGB(2, 30)).isEqualTo(0xFF000000 | RED);
  }

  /** Untagged HD is BT.709, which a small frame must go on saying. */
  @Slow
  @ParameterizedTest
  @CsvSource({"RGB,false", "I420,false", "RGB,true"})
  void videoIsUprightAndKeepsItsColours(PixelFormat pixels, boolean srgb) throws IOException {
    Path plain = folder.resolve("plain.mp4");
    Path turned = folder.resolve("turned.mp4");
    Ffmpeg.run(
        "-i {} -vf"
            + " scale=1280:320:out_color_matrix=bt709:flags=accurate_rnd,setsar=1/2,format=yuv420p"
            + " -qp 1 {}",
        wideImage(640, BufferedImage.TYPE_INT_RGB, GREEN),
        plain);
    Ffmpeg.run("-i {} -c copy -metadata:s:v rotate=90 {}", plain, turned);
    ReadOptions layout = ReadOptions.DEFAULT.withPixelFormat(pixels);
    ReadOptions options = srgb ? layout.withSrgb() : layout;

    BufferedImage upright = first(turned, options.withUpright());
    BufferedImage padded = first(turned, options.withSize(224, 224, Fit.PAD));
    BufferedImage covered = first(turned, options.withSize(224, 224, Fit.COVER));

    assertThat(sizeOf(upright)).isEqualTo(new Size(320, 640));
    assertThat(CORDON.probe(turned).displaySize()).contains(sizeOf(upright));
    Colours.check(upright, 160, 630, RED, 4);
    Colours.check(padded, 112, 220, RED, 4);
    Colours.check(padded, 50, 112, 0, 0);
    Colours.check(covered, 2, 221, GREEN, 4);
  }

  @Slow
  @Test
  void sampledAndScaledFramesAreFfmpegs() {
    Path theirs = folder.resolve("theirs.rgb");
    ReadOptions options = RGB.withSize(160, 90, Fit.COVER).withFrameCount(1);
    long timeUs = Media.map(CORDON.readVideo(Product.SAMPLE, options), Frame::timeUs).getFirst();
    Ffmpeg.run(
        "-i {} -vf trim=start="
            + (timeUs / 1e6 - 0.999 / CORDON.probe(Product.SAMPLE).frameRate().orElseThrow())
            + ",scale=160:90 -frames 1 -pix_fmt rgb24 -f rawvideo {}",
        Product.SAMPLE,
        theirs);

    byte[] ours = Media.bytes(CORDON.readVideo(Product.SAMPLE, options));

    assertThat(Media.psnr(ours, Media.read(theirs))).isGreaterThan(40);
  }

  @Slow
  @Test
  void samplesAreFfmpegs() {
    Path file = folder.resolve("tones.flac");
    Path theirs = folder.resolve("theirs.f32");
    Ffmpeg.run("-f lavfi -i aevalsrc=0.9*sin(2000*t)|0.9*sin(3000*t):d=1 {}", file);
    Ffmpeg.run("-i {} -af aresample=16000:rematrix_maxval=1:ochl=mono -f f32le {}", file, theirs);

    AudioSamples ours =
        CORDON.readSamples(file, ReadOptions.DEFAULT.withSampleRate(16_000).withChannels(1));

    assertThat(ours.values())
        .hasSize(16_000)
        .containsExactly(
            MemorySegment.ofArray(Media.read(theirs)).toArray(JAVA_FLOAT_UNALIGNED), within(1e-3f));
    assertThat(List.of(ours.sampleRateHz(), ours.channelCount())).containsExactly(16_000, 1);
    assertThat(ours.warnings()).isEmpty();
  }

  @Test
  void scaledVideoSaysThatItIsSrgb() {
    ReadOptions options = RGB.withSrgb().withSize(32, 32).withFrameCount(1);

    assertThat(Media.map(CORDON.readVideo(Product.SAMPLE, options), Frame::format))
        .map(ColorAspects::of)
        .containsExactly(new ColorAspects(1, 13, 0, ColorAspects.RANGE_FULL));
  }

  @Test
  void optionsForAnotherKindOfTrackAreRefused() {
    assertThatThrownBy(() -> CORDON.readAudio(Product.SAMPLE, ReadOptions.DEFAULT.withUpright()))
        .hasMessageContaining("clip.mp4: only pictures can be turned or scaled");
    assertThatThrownBy(() -> CORDON.readVideo(Product.SAMPLE, RGB.withSize(8, 8).withChannels(1)))
        .hasMessageContaining("clip.mp4: channel-count is for audio");
  }

  /** Reads more samples than its heap holds. */
  static final class SmallHeap {
    private SmallHeap() {}

    public static void main(String[] arguments) {
      try (Cordon cordon = Cordon.start()) {
        cordon.readSamples(
            Path.of(arguments[0]), ReadOptions.DEFAULT.withSampleRate(768_000).withChannels(8));
      } catch (MediaException e) {
        System.out.println(e.kind() + " " + e.getMessage());
      }
    }
  }

  @Slow
  @Test
  void trackThatIsTooLongForTheHeapIsALimit() {
    List<String> command = new ArrayList<>(Product.java(SmallHeap.class));
    command.addAll(1, List.of("-Xmx48m", "-XX:+ExitOnOutOfMemoryError"));
    command.add(Product.SAMPLE.toString());

    assertThat(Run.of(new ProcessBuilder(command)).out())
        .startsWith("LIMIT ")
        .contains("clip.mp4: its samples take more than", "-Xmx");
  }
}
