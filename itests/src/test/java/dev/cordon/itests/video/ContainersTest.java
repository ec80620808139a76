package dev.cordon.itests.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.MediaMuxer;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.VideoFrame;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContainersTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();
  @TempDir Path folder;

  private static List<String> hashes(Source source) {
    return Media.map(
        CORDON.readVideo(source, ReadOptions.DEFAULT), frame -> Media.md5(frame.toByteArray()));
  }

  /**
   * Every pair of CDD 5.1.8, and more. HEVC, which Cordon doesn't encode, is copied from a clip of
   * the gate's.
   */
  @Slow
  @ParameterizedTest
  @CsvSource({
    "h263,3gp mp4 mkv mov h263",
    "h264,mp4 3gp ts mkv mov fmp4 h264",
    "hevc,mp4 mkv ts hevc",
    "mpeg2,ts mp4 mkv m2v",
    "mpeg4,3gp mp4 mkv ts cmp",
    "vp8,webm mkv ivf",
    "vp9,webm mkv mp4 ivf",
    "av1,mp4 webm mkv ivf obu"
  })
  void eachPairIsWrittenAndReadByItsContentFromAPipeToo(String codec, String extensions)
      throws IOException {
    Ffmpeg.assumeInstalled();
    boolean copied = codec.equals("hevc");
    Path source =
        copied
            ? Product.ROOT.resolve(
                "framework/src/main/resources/dev/cordon/trial/clips/hevc-main.mkv")
            : Product.SAMPLE;
    for (String extension : extensions.split(" ", -1)) {
      Path file = folder.resolve(extension + ".bin");
      Transcode job =
          CORDON
              .transcode(source, file)
              .container(extension)
              .videoCodec(copied ? "copy" : codec)
              .audioCodec("none");
      (copied ? job : job.size(176, 144).duration(Duration.ofMillis(330))).run();

      JsonNode stream = Ffmpeg.probe("-count_frames -show_streams", file).at("/streams/0");
      assertThat(stream.get("nb_read_frames").asInt()).as(extension).isEqualTo(10);
      assertThat(
              Ffmpeg.psnr(file, source, stream.get("width").asInt(), stream.get("height").asInt()))
          .as(extension)
          .isGreaterThan(27);
      assertThat(hashes(Source.of("pipe", new ByteArrayInputStream(Files.readAllBytes(file)))))
          .as(extension)
          .hasSize(10)
          .isEqualTo(hashes(Source.of(file)));
    }
  }

  @Test
  void mp4HasItsIndexFirst() {
    Path file = folder.resolve("out.mp4");
    CORDON.transcode(Product.SAMPLE, file).videoCodec("copy").run();

    assertThat(new String(Media.read(file), ISO_8859_1)).containsSubsequence("moov", "mdat");
  }

  @Test
  void streamThatStartsMidGroupOrLosesPacketsCarriesOnWithAWarning() {
    Path file = folder.resolve("whole.ts");
    CORDON.transcode(Product.SAMPLE, file).videoCodec("copy").audioCodec("none").run();
    byte[] whole = Media.read(file);
    List<String> lastGroup = hashes(Source.of(file)).subList(60, 90);
    int sixth = whole.length / 6 / 188 * 188;
    byte[] gap =
        ByteBuffer.allocate(whole.length - 1880)
            .put(whole, 0, sixth)
            .put(whole, sixth + 1880, whole.length - sixth - 1880)
            .array();

    for (byte[] damaged : List.of(Arrays.copyOfRange(whole, sixth, whole.length), gap)) {
      FrameReader<VideoFrame> video =
          CORDON.readVideo(Source.of("damaged", damaged), ReadOptions.DEFAULT);
      assertThat(Media.map(video, frame -> Media.md5(frame.toByteArray())))
          .endsWith(lastGroup.toArray(String[]::new));
      assertThat(video.warnings()).isNotEmpty();
    }
  }

  @Test
  void locationIsDroppedUnlessAskedFor() {
    Path tagged = folder.resolve("tagged.mp4");
    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaFormat video = sandbox.openExtractor(Product.SAMPLE).tracks().getFirst().format();
      MediaMuxer muxer =
          sandbox.createMuxer(
              Contents.of("mp4", List.of(video), Map.of("location", "+48.8577+002.2950/")),
              Destination.of(tagged));
      muxer.write(Media.packets(CORDON, Product.SAMPLE, 0).getFirst());
      muxer.finish();
    }

    CORDON.transcode(tagged, folder.resolve("plain.mp4")).videoCodec("copy").run();
    CORDON.transcode(tagged, folder.resolve("kept.mp4")).videoCodec("copy").keepLocation().run();

    assertThat(CORDON.probe(Source.of(folder.resolve("plain.mp4"))).tags().toString())
        .doesNotContain("48.8");
    assertThat(CORDON.probe(Source.of(folder.resolve("kept.mp4"))).tags().get("location"))
        .startsWith("+48.857");
  }
}
