package dev.cordon.itests.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.MediaMuxer;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import dev.cordon.media.VideoFrame;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PicturesTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();
  @AutoClose private final Sandbox sandbox = CORDON.openSandbox();
  @TempDir Path folder;

  private static MediaFormat track(Path file) {
    return CORDON.probe(Source.of(file)).tracks().getFirst().format();
  }

  @Slow
  @ParameterizedTest
  @EnumSource(names = {"NV12", "NV21", "YV12", "RGB", "RGBA"})
  void cameraFramesWithStridesAreEncoded(PixelFormat pixels) {
    Encoding encoding =
        new Encoding(
            sandbox,
            MediaFormat.video(MediaTypes.VIDEO_AVC, 480, 270)
                .with(ColorAspects.of(track(Product.SAMPLE)).toFormat()));
    try (FrameReader<VideoFrame> video =
        CORDON.readVideo(Source.of(Product.SAMPLE), ReadOptions.DEFAULT.withPixelFormat(pixels))) {
      VideoFrame source = video.read().orElseThrow();
      // Rows at odd places, as a driver may give them.
      List<VideoFrame.PlaneLayout> layout =
          IntStream.range(0, pixels.planeCount())
              .mapToObj(
                  plane ->
                      new VideoFrame.PlaneLayout(
                          plane * 600_000L + 3, pixels.rowBytes(plane, 480) + 37))
              .toList();
      VideoFrame camera =
          new VideoFrame(
              source.format(), encoding.encoder.blockPool().allocate(2_000_000), layout, 0, 0);
      for (int plane = 0; plane < pixels.planeCount(); plane++) {
        for (int row = 0; row < camera.plane(plane).rows(); row++) {
          camera.plane(plane).row(row).copyFrom(source.plane(plane).row(row));
        }
      }
      encoding.add(camera, 0);
    }

    byte[] decoded =
        Media.bytes(CORDON.readVideo(encoding.writeTo(folder.resolve("out.mp4"), "mp4")));
    assertThat(
            Media.psnr(
                decoded,
                Arrays.copyOf(Media.bytes(CORDON.readVideo(Product.SAMPLE)), decoded.length)))
        .isGreaterThan(30);
  }

  @Test
  void buffersFitTheFrameAndNoMore() {
    for (Path file : List.of(Product.SAMPLE, Product.clip("gops.webm"))) {
      try (FrameReader<VideoFrame> video = CORDON.readVideo(file)) {
        VideoFrame frame = video.read().orElseThrow();
        // Rows are aligned to 128 pixels, and a decoder works on whole blocks.
        assertThat(frame.block().sizeBytes())
            .isBetween(frame.sizeBytes(), (frame.width() + 128L) * (frame.height() + 64) * 3 / 2);
      }
    }
  }

  @Test
  void interlacedFramesSaySoAndATranscodeRemovesTheirCombs() {
    Path interlaced = folder.resolve("interlaced.ts");
    Path output = folder.resolve("out.mp4");
    Ffmpeg.run(
        "-f lavfi -i"
            + " color=s=160x96:r=50:d=0.4,format=yuv420p,geq=lum='128+100*sin(X/6+N)':cb=128:cr=128,interlace=lowpass=0"
            + " -c:v mpeg2video -top 1 -flags +ildct+ilme -q:v 2 {}",
        interlaced);

    CORDON.transcode(interlaced, output).run();

    assertThat(
            Media.map(
                CORDON.readVideo(interlaced), frame -> frame.format().get(Keys.FIELD_ORDER, 0)))
        .hasSize(10)
        .containsOnly(1);
    assertThat(Media.map(CORDON.readVideo(interlaced), PicturesTest::combing))
        .allMatch(level -> level > 40);
    assertThat(Media.map(CORDON.readVideo(output), PicturesTest::combing))
        .hasSize(10)
        .allMatch(level -> level < 5);
  }

  /** Returns the mean difference between a row and the next. */
  private static double combing(VideoFrame frame) {
    byte[] luma = frame.toByteArray();
    return IntStream.range(frame.width(), frame.width() * frame.height())
        .map(
            at ->
                Math.abs(
                    Byte.toUnsignedInt(luma[at]) - Byte.toUnsignedInt(luma[at - frame.width()])))
        .average()
        .orElseThrow();
  }

  @Test
  void containersCropAndPixelShapeReachTheFramesAndATranscode() {
    Path cropped = folder.resolve("cropped.mkv");
    MediaFormat format =
        track(Product.SAMPLE)
            .with(
                MediaFormat.of(
                    Map.of(
                        "crop-left",
                        20,
                        "crop-right",
                        419,
                        "crop-top",
                        10,
                        "crop-bottom",
                        209,
                        "sar-width",
                        2,
                        "sar-height",
                        1)));
    MediaMuxer muxer =
        sandbox.createMuxer(
            Contents.of("matroska", List.of(format), Map.of()), Destination.of(cropped));
    muxer.write(Media.packets(CORDON, Product.SAMPLE, 0).getFirst());
    muxer.finish();
    CORDON.transcode(cropped, folder.resolve("square.mp4")).size(400, 400).run();

    assertThat(
            Media.map(
                CORDON.readVideo(cropped),
                frame ->
                    List.of(frame.width(), frame.height(), frame.format().require(Keys.SAR_WIDTH))))
        .containsExactly(List.of(400, 200, 2));
    assertThat(Arrays.copyOf(Media.bytes(CORDON.readVideo(cropped)), 400))
        .isEqualTo(Arrays.copyOfRange(Media.bytes(CORDON.readVideo(Product.SAMPLE)), 4820, 5220));
    assertThat(track(folder.resolve("square.mp4")).require(Keys.HEIGHT)).isEqualTo(100);
  }

  @Test
  void h263GetsOneOfItsSizesAndKeepsThePicturesShape() {
    Path output = folder.resolve("out.3gp");
    CORDON
        .transcode(Product.SAMPLE, output)
        .videoCodec("h263")
        .duration(Duration.ofMillis(100))
        .run();

    MediaFormat written = track(output);
    assertThat(written.require(Keys.WIDTH)).isEqualTo(176);
    assertThat(176.0 * written.require(Keys.SAR_WIDTH) / written.require(Keys.SAR_HEIGHT) / 144)
        .isCloseTo(480.0 / 270, within(0.01));
  }

  @Test
  void whatAnEncoderCannotHonourIsRefused() {
    MediaFormat hd =
        MediaFormat.video(MediaTypes.VIDEO_AVC, 1920, 1080).with(Keys.BITRATE, 10_000_000);

    assertThatThrownBy(
            () ->
                sandbox.createEncoder(
                    hd.with(Keys.LEVEL, Profiles.level(MediaTypes.VIDEO_AVC, "3").orElseThrow())))
        .hasMessageContaining("need level 4");
    assertThatThrownBy(() -> sandbox.createEncoder(hd.with(Keys.INTRA_REFRESH_PERIOD, 30)))
        .hasMessageContaining("no intra refresh");
    assertThat(CORDON.codecs().all())
        .noneMatch(
            codec ->
                codec.capabilities(codec.types().getFirst()).features().contains("intra-refresh"));
    assertThat(
            sandbox
                .createEncoder(
                    MediaFormat.video(MediaTypes.VIDEO_H263, 176, 144)
                        .with(Keys.FRAME_RATE, 15.0)
                        .with(Keys.BITRATE, 128_000))
                .outputFormat()
                .get(Keys.LEVEL))
        .isEqualTo(Profiles.level(MediaTypes.VIDEO_H263, "45"));
  }
}
