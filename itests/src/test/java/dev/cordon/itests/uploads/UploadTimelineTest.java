package dev.cordon.itests.uploads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Keys;
import dev.cordon.media.VideoFrame;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class UploadTimelineTest {
  private static final String BROADCAST = " -c:v mpeg2video -g 12 -bf 2 -c:a mp2";
  private static final String NUMBERED =
      "-f lavfi -i color=s=64x48:r=10:d=4,geq=lum='16+5*N':cb=128:cr=128 -c:v libx264 -g 10 -bf 0"
          + " -sc_threshold 0 -video_track_timescale 1000";

  /** A second of frames, then none for eight, and a second more, beside twelve of audio. */
  private static final String SCREEN =
      "-f lavfi -i"
          + " color=s=64x48:r=25:d=10,geq=lum='if(lt(T,0.9),16,if(lt(T,5),126,235))':cb=128:cr=128"
          + " -f lavfi -i sine=d=12 -vf select='lt(t,1)+gte(t,9)' -fps_mode vfr";

  @AutoClose private static final Cordon CORDON = Cordon.start();
  private final Uploads uploads;
  private final Path out;

  UploadTimelineTest(@TempDir Path folder) {
    uploads = new Uploads(folder);
    out = folder.resolve("out.mp4");
  }

  private static double lengthS(Path file) {
    return CORDON.probe(Source.of(file)).format().require(Keys.DURATION_US) / 1e6;
  }

  private static void assertInSync(Played played, int seconds) {
    assertThat(played.videoS()).isCloseTo(seconds, within(0.15));
    assertThat(played.audioS()).isCloseTo(seconds, within(0.15));
    assertThat(played.flashesS())
        .hasSize(seconds)
        .zipSatisfy(
            played.beepsS(), (flash, beep) -> assertThat(flash).isCloseTo(beep, within(0.03)));
  }

  private Path joined(String muxer, int firstS, int secondS) {
    String options =
        Uploads.flashesAndBeeps(3) + BROADCAST + " -f " + muxer + " -output_ts_offset ";
    return uploads.join(
        "joined",
        uploads.make("first", options + firstS),
        uploads.make("second", options + secondS));
  }

  @ParameterizedTest
  @CsvSource({
    "mpegts, 0, 0",
    "mpegts, 0, 3600",
    "mpegts, 3600, 0",
    "mpegts, 95441, 500",
    "vob, 0, 0"
  })
  void clockThatRestartsJumpsOrWrapsPlaysOn(String muxer, int firstS, int secondS) {
    Path input = joined(muxer, firstS, secondS);

    CORDON.transcode(input, out).run();

    assertInSync(new Played(out), 6);
    assertThat(new Played(out).frameTimesS()).hasSize(150);
    assertThat(lengthS(input)).isCloseTo(6, within(0.15));
  }

  @Test
  void copyAndCutFollowTheJoinedClock() {
    Path input = joined("mpegts", 0, 0);

    CORDON.transcode(input, out).videoCodec("copy").run();
    assertInSync(new Played(out), 6);

    Path cut = out.resolveSibling("cut.mp4");
    CORDON.transcode(input, cut).start(Duration.ofSeconds(4)).run();
    assertInSync(new Played(cut), 2);
  }

  @Test
  void jumpInALargeFileIsFoundAndEachTimeHasItsFrame() {
    String options =
        "-f lavfi -i testsrc2=s=64x48:r=25:d=12 -c:v mpeg2video -g 12 -bf 2 -muxrate 1M -f mpegts";
    Path first = uploads.make("first", options);
    Path input = uploads.join("joined", first, uploads.make("second", options), first);
    List<Media.Picture> all = Media.pictures(CORDON, input);

    assertThat(lengthS(first)).isCloseTo(12, within(0.1));
    assertThat(lengthS(input)).isCloseTo(36, within(0.1));
    try (FrameReader<VideoFrame> video = CORDON.readVideo(input)) {
      for (int index : new int[] {700, 299, 310, 5, 899, 450, 600}) {
        video.seekTo(Duration.ofNanos(1000 * all.get(index).timeUs()));
        try (VideoFrame frame = video.read().orElseThrow()) {
          assertThat(Media.Picture.of(frame)).isEqualTo(all.get(index));
        }
      }
    }
  }

  @Test
  void recordingWithNoDurationHasALengthAndATotal() {
    Path input = uploads.make("live.webm", Uploads.flashesAndBeeps(3) + " -c:v libvpx -live 1");
    List<Transcode.Progress> reports = new ArrayList<>();

    CORDON.transcode(input, out).onProgress(reports::add).run();

    assertThat(lengthS(input)).isCloseTo(3, within(0.05));
    assertThat(reports).isNotEmpty().allMatch(report -> report.total().isPresent());
  }

  @Test
  void joinedRecordingsPlayOneAfterTheOther() {
    Path part = uploads.make("live.webm", Uploads.flashesAndBeeps(3) + " -c:v libvpx -live 1");
    Path input = uploads.join("joined.webm", part, part);

    CORDON.transcode(input, out).run();
    assertInSync(new Played(out), 6);

    Path cut = out.resolveSibling("cut.mp4");
    CORDON.transcode(input, cut).start(Duration.ofSeconds(4)).run();
    assertInSync(new Played(cut), 2);
  }

  @ParameterizedTest
  @CsvSource({
    "h264, 3000, 4000, 128",
    "h264, 0, 4000, 0",
    "h264, 7000, 2500, 128",
    "h264, 10500, 1000, 255",
    "copy, 3000, 4000, 128",
    "copy, 0, 4000, 0",
    "copy, 7000, 2500, 128"
  })
  void cutInsideAStillStretchShowsItsPicture(String codec, int startMs, int lengthMs, int grey) {
    Path input = uploads.make("screen.mkv", SCREEN + " -c:v libx264 -bf 0 -c:a aac");

    Transcode.Result result =
        CORDON
            .transcode(input, out)
            .videoCodec(codec)
            .start(Duration.ofMillis(startMs))
            .duration(Duration.ofMillis(lengthMs))
            .run();

    Played played = new Played(out);
    assertThat(result.warnings()).isEmpty();
    assertThat(played.videoS()).isCloseTo(lengthMs / 1e3, within(0.05));
    assertThat(played.audioS()).isCloseTo(lengthMs / 1e3, within(0.05));
    assertThat(played.frameTimesS().getFirst()).isCloseTo(0, within(0.05));
    Played.assertColor(played.pixels(8, 8).getFirst(), grey, grey, grey);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1.3})
  void audioAloneKeepsEverySampleWhenItsClockDrifts(double pace) {
    Path steady = uploads.make("steady.wav", "-f lavfi -i sine=d=3");
    Path drifting =
        uploads.make("drifting.flv", "-f lavfi -i sine=d=3 -c:a pcm_s16le -bsf setts=TS*" + pace);
    Path wave = out.resolveSibling("out.wav");

    CORDON.transcode(drifting, wave).run();

    assertThat(samplesHash(wave)).isEqualTo(samplesHash(steady));
  }

  @Test
  void windowsMediaAudioIsNotChoppedByItsPacketsTimes() {
    String streams = "-f lavfi -i color=s=64x48:d=3 -f lavfi -i sine=d=3 -c:v mpeg4 -c:a wmav2";
    Path steady = uploads.make("steady.mkv", streams);
    // Each packet is early by up to 90 ms, in the shape of a saw.
    Path uneven = uploads.make("uneven.mkv", streams + " -bsf:a setts=TS-mod(N\\,4)*0.03/TB");
    Path expected = out.resolveSibling("expected.wav");
    Path wave = out.resolveSibling("out.wav");

    CORDON.transcode(steady, expected).run();
    CORDON.transcode(uneven, wave).run();

    assertThat(samplesHash(wave)).isEqualTo(samplesHash(expected));
  }

  private static String samplesHash(Path file) {
    return Ffmpeg.run("-v error -i {} -f md5 -", file).out();
  }

  @Test
  void cutInsideAPauseOfTheAudioIsSilentForAsLong() {
    Path input =
        uploads.make("muted.mka", "-f lavfi -i sine=d=10 -af aselect='lt(t,1)+gte(t,9)' -c:a flac");
    Path wave = out.resolveSibling("out.wav");

    Transcode.Result result =
        CORDON
            .transcode(input, wave)
            .start(Duration.ofSeconds(3))
            .duration(Duration.ofSeconds(4))
            .run();

    assertThat(result.warnings()).isEmpty();
    assertThat(new Played(wave).audioS()).isCloseTo(4, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"h264", "copy"})
  void editsFromKeyFramesAreFollowed(String codec) {
    Path input =
        uploads.withEdits(
            uploads.make("whole.mp4", NUMBERED),
            new int[] {0, 500},
            new int[] {2000, 700},
            new int[] {1000, 300});

    Transcode.Result result = CORDON.transcode(input, out).videoCodec(codec).run();

    assertThat(result.warnings()).isEmpty();
    assertThat(numbers(out)).containsExactly(0, 1, 2, 3, 4, 20, 21, 22, 23, 24, 25, 26, 10, 11, 12);
    assertThat(new Played(out).videoS()).isCloseTo(1.5, within(0.01));
  }

  @Test
  void editFromBetweenKeyFramesIsFollowedOrTheCopySaysSo() {
    Path input =
        uploads.withEdits(
            uploads.make("whole.mp4", NUMBERED), new int[] {0, 300}, new int[] {2500, 300});

    assertThat(CORDON.transcode(input, out).run().warnings()).isEmpty();
    assertThat(numbers(out)).containsExactly(0, 1, 2, 25, 26, 27);
    assertThat(
            CORDON
                .transcode(input, out.resolveSibling("copy.mp4"))
                .videoCodec("copy")
                .run()
                .warnings())
        .singleElement()
        .asString()
        .contains("frames that the file hides");
  }

  @Test
  void overlappingFragmentsShowEachTimeOnce() {
    byte[] bytes =
        Media.read(uploads.make("parts.mp4", NUMBERED + " -movflags frag_keyframe+empty_moov"));
    // The last fragment's decoding time goes back by 0.3 s.
    int timeAt = new String(bytes, ISO_8859_1).lastIndexOf("tfdt") + 8;
    ByteBuffer.wrap(bytes).putLong(timeAt, 2700);
    Path input = uploads.write("overlap.mp4", bytes);

    assertThat(CORDON.transcode(input, out).run().warnings()).isEmpty();
    assertThat(new Played(out).frameTimesS()).hasSize(37);
    assertThat(new Played(out).videoS()).isCloseTo(3.7, within(0.01));
    assertThat(
            CORDON
                .transcode(input, out.resolveSibling("copy.mp4"))
                .videoCodec("copy")
                .run()
                .warnings())
        .anyMatch(warning -> warning.contains("frames that the file hides"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"h264", "copy"})
  void lateKeyFrameKeepsItsTimeAndIsToldOf(String codec) {
    Path whole =
        uploads.make(
            "whole.mkv",
            Uploads.flashesAndBeeps(4) + " -c:v libx264 -g 50 -sc_threshold 0 -bf 0 -c:a aac");
    Path input = uploads.folder().resolve("late.mkv");
    Ffmpeg.run("-i {} -ss 1 -c copy -copyinkf {}", whole, input);

    Transcode.Result result = CORDON.transcode(input, out).videoCodec(codec).run();

    Played played = new Played(out);
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("starts between key frames"))
        .anyMatch(warning -> warning.contains("plays for 3.0") && warning.contains("for 2.0"));
    assertThat(played.flashesS().getLast()).isCloseTo(played.beepsS().getLast(), within(0.05));
  }

  @Test
  void cutBeforeALateKeyFrameKeepsItsAudio() {
    Path whole =
        uploads.make(
            "whole.mp4", Uploads.flashesAndBeeps(6) + " -c:v libx264 -g 100 -sc_threshold 0 -bf 0");
    Path input = uploads.folder().resolve("late.mp4");
    Ffmpeg.run("-i {} -ss 1 -c copy -copyinkf {}", whole, input);

    CORDON.transcode(input, out).start(Duration.ofSeconds(1)).run();

    assertThat(new Played(out).beepsS()).hasSize(4);
  }

  @Test
  void cutOfAudioWhoseEditHidesMuchIsWhole() {
    Path whole = uploads.make("whole.m4a", "-f lavfi -i sine=d=4");
    Path input = uploads.folder().resolve("edited.m4a");
    Ffmpeg.run("-itsoffset -0.8 -i {} -c copy {}", whole, input);
    Path wave = out.resolveSibling("out.wav");

    Transcode.Result result = CORDON.transcode(input, wave).start(Duration.ofSeconds(1)).run();

    assertThat(result.warnings()).isEmpty();
    assertThat(new Played(wave).audioS()).isCloseTo(2.2, within(0.03));
  }

  @Test
  void copyOfReorderedFramesWithNoTimesWarns() {
    Path input = uploads.make("old.avi", "-f lavfi -i testsrc2=s=64x48:d=1 -c:v libx264");

    assertThat(CORDON.transcode(input, out).videoCodec("copy").run().warnings())
        .anyMatch(warning -> warning.contains("may stutter"));
  }

  @Test
  void defaultTrackThatCanBeDecodedIsChosen() {
    Path plain =
        uploads.make(
            "phone.mov",
            Uploads.flashesAndBeeps(2)
                + " -map 0 -map 1 -map 1 -c:v libx264 -c:a:0 pcm_s16le -c:a:1 aac");
    Path input = uploads.replacing(plain, "sowt", "apac");

    Transcode.Result result = CORDON.transcode(input, out).run();

    assertInSync(new Played(out), 2);
    assertThat(result.warnings()).singleElement().asString().contains("track 1", "no decoder");
    try (FrameReader<AudioFrame> audio = CORDON.readAudio(input)) {
      assertThat(audio.track().index()).isEqualTo(2);
      assertThat(audio.warnings()).isEqualTo(result.warnings());
    }
  }

  @Test
  void encryptedTrackIsRefused() {
    String key = "00112233445566778899aabbccddeeff";
    Path input =
        uploads.make(
            "locked.mp4",
            NUMBERED
                + " -encryption_scheme cenc-aes-ctr -encryption_key "
                + key
                + " -encryption_kid "
                + key);

    assertThatThrownBy(() -> CORDON.transcode(input, out).videoCodec("copy").run())
        .hasMessageContaining("is encrypted");
    assertThat(out).doesNotExist();
  }

  /** Returns which frames of {@link #NUMBERED} a file shows. */
  private static List<Integer> numbers(Path file) {
    return new Played(file)
        .pixels(8, 8).stream().map(pixel -> Math.round(pixel.getFirst() * 219f / 255 / 5)).toList();
  }
}
