package dev.cordon.itests.uploads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.MediaException;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JoinTest {
  private static final String H264 = " -c:v libx264 -pix_fmt yuv420p";

  @AutoClose private static final Cordon CORDON = Cordon.start();
  private final Path folder;
  private final Uploads uploads;
  private final Path out;

  JoinTest(@TempDir Path folder) {
    this.folder = folder;
    this.uploads = new Uploads(folder);
    this.out = folder.resolve("out.mp4");
  }

  private Path second(String name, String options) {
    return uploads.make(name, Uploads.flashesAndBeeps(1) + options);
  }

  /** Each input flashes and beeps 0.52 s after its start. */
  private static void assertOnTime(List<Double> timesS, double toleranceS, int... seconds) {
    assertThat(timesS)
        .hasSize(seconds.length)
        .zipSatisfy(
            IntStream.of(seconds).boxed().toList(),
            (time, second) -> assertThat(time).isCloseTo(second + 0.52, within(toleranceS)));
  }

  private static List<String> packetHashes(Path file, String kind) {
    return Probed.lines(
            file, "-select_streams " + kind + " -show_data_hash md5 -show_entries packet=data_hash")
        .stream()
        .filter(line -> line.contains("MD5:"))
        .map(line -> line.substring(line.indexOf("MD5:")))
        .toList();
  }

  @Test
  void matchingFileAndStreamAreCopied() {
    Source stream = Source.of("stream", new ByteArrayInputStream(Media.read(Product.SAMPLE)));

    Transcode.Result result =
        CORDON.join(List.of(Source.of(Product.SAMPLE), stream), Destination.of(out)).run();

    List<Media.Picture> once = Media.pictures(CORDON, Product.SAMPLE);
    List<Media.Picture> twice = Media.pictures(CORDON, out);
    assertThat(twice.stream().map(Media.Picture::md5))
        .containsExactlyElementsOf(
            Collections.nCopies(2, once).stream()
                .flatMap(List::stream)
                .map(Media.Picture::md5)
                .toList());
    assertThat(twice.get(90).timeUs()).isCloseTo(3_000_000, within(1000L));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void badLastInputIsRefusedBeforeAnyWork() {
    Path text = uploads.write("text.mp4", "no video".getBytes(UTF_8));
    Path audio = folder.resolve("audio.m4a");
    CORDON.transcode(Product.SAMPLE, audio).audioCodec(Transcode.COPY).run();
    List<Transcode.Progress> reports = new ArrayList<>();

    for (Path last : List.of(text, audio, folder.resolve("missing.mp4"))) {
      assertThatThrownBy(
              CORDON.join(List.of(Product.SAMPLE, last), out).onProgress(reports::add)::run)
          .isInstanceOf(MediaException.class)
          .hasMessageStartingWith(last + ": ");
    }
    assertThat(reports).isEmpty();
    assertThat(out).doesNotExist();
  }

  @Slow
  @Test
  void inputsThatDifferInEverythingStayInSync() {
    Path turned = folder.resolve("turned.mp4");
    Ffmpeg.run(
        "-i {} -c copy -metadata:s:v rotate=90 {}",
        second("flat.mp4", H264 + " -vf scale=48:64,setsar=1"),
        turned);
    List<Path> inputs =
        List.of(
            second("silent.mp4", H264 + " -an"),
            second("large.mkv", " -s 128x96 -r 50 -c:v libvpx -c:a flac -ar 8000"),
            turned,
            second("silent.avi", " -c:v mpeg4 -an"),
            second("short.mov", H264 + " -af atrim=0:0.8 -ac 2 -ar 44100 -c:a pcm_s16le"),
            second("last.mp4", H264));

    assertThat(CORDON.join(inputs, out).run().warnings()).isEmpty();

    Played played = new Played(out);
    assertOnTime(played.flashesS(), 0.025, 0, 1, 2, 3, 4, 5);
    assertOnTime(played.beepsS(), 0.005, 1, 2, 4, 5);
    assertThat(Probed.lines(out, "-show_entries stream=width,height,sample_rate,channels"))
        .containsExactly("64,48", "48000,2");
    assertThatThrownBy(
            CORDON.join(inputs, folder.resolve("copy.mp4")).videoCodec(Transcode.COPY)::run)
        .hasMessageContaining("large.mkv: its video is not coded as that of");
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"true, 0.013", "false, 0.003"})
  void manyInputsDoNotDrift(boolean copies, double toleranceS) {
    Path clip = second("clip.mp4", H264 + " -ar 44100");
    Transcode job = CORDON.join(Collections.nCopies(20, clip), out);

    assertThat((copies ? job : job.videoCodec("h264").audioCodec("aac")).run().warnings())
        .isEmpty();

    int[] seconds = IntStream.range(0, 20).toArray();
    assertOnTime(new Played(out).flashesS(), 0.001, seconds);
    assertOnTime(new Played(out).beepsS(), toleranceS, seconds);
    assertThat(packetHashes(clip, "a").containsAll(packetHashes(out, "a"))).isEqualTo(copies);
  }

  @Slow
  @Test
  void shortAudioIsFilledWhileTheVideoIsCopied() {
    Path clip = second("clip.mkv", " -c:v libvpx -af atrim=0:0.8 -c:a libopus");
    Path joined = folder.resolve("out.webm");

    CORDON.join(List.of(clip, clip, clip), joined).run();

    assertThat(packetHashes(joined, "v")).hasSize(75).isSubsetOf(packetHashes(clip, "v"));
    assertThat(Media.samples(CORDON, joined).length / 48_000.0).isCloseTo(3, within(0.03));
    assertOnTime(new Played(joined).beepsS(), 0.03, 0, 1, 2);
  }

  @Slow
  @Test
  void encodedVideoGetsTheContainersUsualAudio() {
    Path clip = second("clip.webm", " -c:v libvpx -c:a libopus");

    CORDON.join(List.of(clip, clip), out).run();

    assertThat(Probed.lines(out, "-show_entries stream=codec_name")).containsExactly("h264", "aac");
  }

  @Slow
  @Test
  void cutAndFrameRateSeeTheJoinedTimeline() {
    Path clip = second("clip.mp4", H264);

    Transcode.Result result =
        CORDON
            .join(Collections.nCopies(5, clip), out)
            .start(Duration.ofMillis(1300))
            .duration(Duration.ofSeconds(2))
            .frameRate(10)
            .run();

    assertThat(result.warnings()).isEmpty();
    assertThat(new Played(out).frameTimesS())
        .zipSatisfy(
            IntStream.range(0, 20).boxed().toList(),
            (time, frame) -> assertThat(time).isCloseTo(frame / 10.0, within(0.001)));
    assertOnTime(new Played(out).beepsS().stream().map(time -> time + 1.3).toList(), 0.005, 1, 2);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"wav", "flac"})
  void losslessAudioKeepsEverySample(String extension) {
    Path first = uploads.make("a." + extension, "-f lavfi -i sine=d=0.3337:r=44100");
    Path second = uploads.make("b." + extension, "-f lavfi -i sine=f=900:d=0.2111:r=44100");
    Path joined = folder.resolve("out." + extension);

    CORDON.join(List.of(first, second, first), joined).run();

    byte[][] parts =
        Stream.of(first, second, first)
            .map(file -> Media.bytes(CORDON.readAudio(file)))
            .toArray(byte[][]::new);
    assertThat(Media.bytes(CORDON.readAudio(joined)))
        .isEqualTo(Media.read(uploads.write("all", parts)));
  }

  @Slow
  @Test
  void mp3AloneKeepsEveryPacket() {
    Path song = uploads.make("song.mp3", "-f lavfi -i sine=d=1");
    Path joined = folder.resolve("out.mp3");

    CORDON.join(List.of(song, song), joined).run();

    List<String> once = packetHashes(song, "a");
    assertThat(packetHashes(joined, "a"))
        .isEqualTo(Collections.nCopies(2, once).stream().flatMap(List::stream).toList());
  }

  @Slow
  @Test
  void subtitlesOfDifferentFormatsFollowTheirVideo() {
    Path cue =
        uploads.write("cue.srt", "1\n00:00:00,200 --> 00:00:00,700\nHello\n".getBytes(UTF_8));
    List<Path> inputs = new ArrayList<>(List.of(second("none.mp4", H264)));
    for (String codec : List.of("srt", "ass", "webvtt")) {
      inputs.add(second(codec + ".mkv", " -i " + cue + H264 + " -c:a flac -c:s " + codec));
    }

    CORDON.join(inputs, out).allTracks().run();

    assertThat(Ffmpeg.run("-i {} -f webvtt -", out).out())
        .containsSubsequence(
            "00:01.200 --> 00:01.700\nHello",
            "00:02.200 --> 00:02.700\nHello",
            "00:03.200 --> 00:03.700\nHello");
  }
}
