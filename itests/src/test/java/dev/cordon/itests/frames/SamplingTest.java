package dev.cordon.itests.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Media.Picture;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Frame;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  private static final String PATTERN = "-f lavfi -i testsrc2=s=96x64:r=10:d=40 ";

  @TempDir Path folder;

  private static Source streamOf(Path file) {
    return Source.of("stream", new ByteArrayInputStream(Media.read(file)));
  }

  private static List<Picture> read(Source source, ReadOptions options) {
    FrameReader<Frame> reader = CORDON.read(source, options);
    List<Picture> pictures = Media.map(reader, Picture::of);
    assertThat(reader.warnings()).isEmpty();
    return pictures;
  }

  private static Picture showingAt(long timeUs, List<Picture> all) {
    Picture showing =
        all.stream()
            .filter(picture -> picture.timeUs() <= timeUs)
            .reduce((unused, later) -> later)
            .orElse(all.getFirst());
    return new Picture(timeUs, showing.md5());
  }

  private static void checkSamples(Supplier<Source> source, long... intervalsMs) {
    record Shown(Picture picture, long endUs) {}
    List<Shown> pass =
        Media.map(
            CORDON.read(source.get(), ReadOptions.DEFAULT),
            frame -> new Shown(Picture.of(frame), frame.timeUs() + frame.durationUs()));
    List<Picture> all = pass.stream().map(Shown::picture).toList();
    long endUs = pass.getLast().endUs();
    for (long intervalMs : intervalsMs) {
      assertThat(
              read(source.get(), ReadOptions.DEFAULT.withFrameEvery(Duration.ofMillis(intervalMs))))
          .as("every %d ms", intervalMs)
          .isEqualTo(
              LongStream.iterate(0, at -> at < endUs - 1000, at -> at + 1000 * intervalMs)
                  .mapToObj(timeUs -> showingAt(timeUs, all))
                  .toList());
    }
    List<Picture> spread = read(source.get(), ReadOptions.DEFAULT.withFrameCount(3));
    assertThat(spread)
        .hasSize(3)
        .allSatisfy(sample -> assertThat(sample).isEqualTo(showingAt(sample.timeUs(), all)));
    assertThat(spread.get(1).timeUs()).isBetween(endUs / 2 - 100_000, endUs / 2 + 100_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"open-gops.mkv", "late-sound-vfr.mkv", "gops.webm"})
  void samplesAreTheFramesOfAFullPass(String clip) {
    checkSamples(() -> Source.of(Product.clip(clip)), 30, 470);
  }

  @Slow
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mp4 | -c:v libx264 -g 7 -x264-params open-gop=1:b-adapt=0",
        "ts | -c:v libx264 -g 9",
        "h264 | -c:v libx264 -g 9",
        "mkv | -c:v libx264 -x264-params intra-refresh=1:keyint=10",
        "mp4 | -c:v libx264 -g 9 -flags +ildct",
        "mp4 | -c:v libx265 -x265-params keyint=12:pools=none",
        "mkv | -c:v libx265 -x265-params keyint=12:pools=none:temporal-layers=1",
        "mkv | -vf select=lt(t\\,3)+gt(t\\,29) -fps_mode vfr -c:v libx264 -g 9",
        "avi | -c:v mpeg4 -g 9 -bf 2",
        "mpg | -t 20 -r 25 -c:v mpeg2video -g 9 -bf 2",
        "webm | -c:v libvpx -g 20 -deadline realtime",
        "gif | -t 5"
      })
  void soTheyAreInFilesThatOthersWrite(String extension, String options) {
    Path file = folder.resolve("theirs." + extension);
    Ffmpeg.run(PATTERN + options + " {}", file);

    checkSamples(() -> Source.of(file), 1300, 8300);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {
        "mov-2elist-elist1-ends-bframe.mov",
        "mov_neg_first_pts_discard.mov",
        "elst_ends_betn_b_and_i.mp4",
        "mov-1elist-ends-last-bframe.mov",
        "hevc-extradata-reload-multi-stsd.mp4"
      })
  void soTheyAreAcrossEditsAndNewHeaders(String name) {
    Path file = Corpus.file("video/" + name);

    checkSamples(() -> Source.of(file), 70, 330);
  }

  /** The packets are more than the reader keeps on the heap. */
  @Slow
  @Test
  void soTheyAreInAStreamThatStatesNoDuration() {
    Path file = folder.resolve("live.mkv");
    Ffmpeg.run(
        PATTERN + "-s 160x120 -vf noise=alls=40:allf=t -preset ultrafast -qp 4 -g 9 -live 1 {}",
        file);
    assertThat(CORDON.probe(streamOf(file)).duration()).isEmpty();
    assertThat(file.toFile().length()).isGreaterThan(5 << 20);

    checkSamples(() -> streamOf(file), 8300);
  }

  @Test
  void seekStartsTheSamplesAnew() {
    Path file = Product.clip("open-gops.mkv");
    List<Picture> all = Media.pictures(CORDON, file);
    FrameReader<VideoFrame> reader =
        CORDON.readVideo(file, ReadOptions.DEFAULT.withFrameEvery(Duration.ofMillis(300)));
    reader.read().orElseThrow().close();

    reader.seekTo(Duration.ofMillis(510));

    assertThat(Media.map(reader, Picture::of))
        .startsWith(showingAt(510_000, all), showingAt(810_000, all));
  }

  @ParameterizedTest
  @ValueSource(strings = {"open-gops.mkv", "gops.webm"})
  void keyFramesAreThoseOfAFullPass(String clip) {
    Path file = Product.clip(clip);
    List<Picture> all = Media.pictures(CORDON, file);
    List<Picture> keys =
        Media.packets(CORDON, file, 0).stream()
            .filter(Packet::isKeyFrame)
            .map(packet -> showingAt(packet.timeUs(), all))
            .toList();
    ReadOptions options = ReadOptions.DEFAULT.withKeyFramesOnly();

    assertThat(read(Source.of(file), options)).hasSizeBetween(2, all.size() / 2).isEqualTo(keys);
    assertThat(read(streamOf(file), options)).isEqualTo(keys);
  }

  @Test
  void audioCantBeSampled() {
    assertThatThrownBy(
            () -> CORDON.readAudio(Product.SAMPLE, ReadOptions.DEFAULT.withFrameCount(2)))
        .hasMessageContaining("clip.mp4: only pictures can be sampled");
  }
}
