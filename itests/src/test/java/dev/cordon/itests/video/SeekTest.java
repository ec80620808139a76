package dev.cordon.itests.video;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.VideoFrame;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class SeekTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  private static void checkSeeks(Path file, int count) {
    List<Media.Picture> all = Media.pictures(CORDON, file);
    long[] timesUs =
        new Random(1)
            .longs(
                count,
                Math.max(0, all.getFirst().timeUs() - 100_000),
                all.getLast().timeUs() + 100_000)
            .toArray();
    try (FrameReader<VideoFrame> video = CORDON.readVideo(file)) {
      for (long timeUs : timesUs) {
        video.seekTo(Duration.of(timeUs, ChronoUnit.MICROS));
        Media.Picture expected =
            all.stream()
                .filter(picture -> picture.timeUs() <= timeUs)
                .reduce((unused, later) -> later)
                .orElse(all.getFirst());
        try (VideoFrame frame = video.read().orElseThrow()) {
          assertThat(Media.Picture.of(frame)).as("at %d", timeUs).isEqualTo(expected);
        }
      }
      assertThat(video.warnings()).noneMatch(warning -> warning.contains("between key frames"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "open-gops.mkv,mkv",
    "open-gops.mkv,mp4",
    "open-gops.mkv,fmp4",
    "open-gops.mkv,ts",
    "open-gops.mkv,h264",
    "late-sound-vfr.mkv,mov",
    "gops.webm,webm",
    "gops.webm,ivf"
  })
  void seekGivesTheFrameThatDecodingFromTheStartGives(
      String clip, String extension, @TempDir Path folder) {
    Path file = folder.resolve("copy." + extension);
    CORDON.transcode(Product.clip(clip), file).videoCodec("copy").audioCodec("none").run();

    checkSeeks(file, 200);
  }

  @ParameterizedTest
  @CsvSource({"avi,mpeg4", "mpg,mpeg2video", "flv,libx264", "ts,mpeg2video"})
  void soItDoesInContainersThatOthersWrite(String extension, String encoder, @TempDir Path folder) {
    Path file = folder.resolve("theirs." + extension);
    Ffmpeg.run("-i {} -s 160x96 -c:v " + encoder + " -g 12 -bf 2 {}", Product.SAMPLE, file);

    checkSeeks(file, 50);
  }

  @ParameterizedTest
  @CsvSource({"mp4,0", "mkv,3", "ts,0"})
  void soItDoesWhereAKeyFrameOnlyBeginsARefresh(
      String extension, int bFrames, @TempDir Path folder) {
    Path file = folder.resolve("gradual." + extension);
    Ffmpeg.run(
        "-f lavfi -i testsrc2=s=320x180:r=25:d=12 -c:v libx264 -intra-refresh 1 -g 50 -bf {} {}",
        bFrames,
        file);
    Path cut = folder.resolve("cut.mp4");

    checkSeeks(file, 50);
    Transcode.Result result =
        CORDON
            .transcode(file, cut)
            .start(Duration.ofSeconds(6))
            .duration(Duration.ofSeconds(2))
            .run();

    assertThat(result.warnings()).isEmpty();
    assertThat(Ffmpeg.probe("-show_streams", cut).at("/streams/0/nb_frames").asInt()).isEqualTo(50);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mov-1elist-1ctts.mov",
        "mov-1elist-ends-last-bframe.mov",
        "mov-2elist-elist1-ends-bframe.mov",
        "mov_neg_first_pts_discard.mov",
        "elst_ends_betn_b_and_i.mp4",
        "mov_ibi_elst_starts_b.mp4",
        "h264-extradata-reload-multi-stsd.mp4",
        "hevc-extradata-reload-multi-stsd.mp4",
        "hdr-regular.mkv"
      })
  void soItDoesAcrossEditLists(String name) {
    checkSeeks(Corpus.file("video/" + name), "all".equals(System.getProperty("tables")) ? 200 : 25);
  }
}
