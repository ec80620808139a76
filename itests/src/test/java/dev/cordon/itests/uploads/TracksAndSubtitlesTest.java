package dev.cordon.itests.uploads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.MediaException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TracksAndSubtitlesTest {
  private static final String CUES =
      """
      1
      00:00:00,200 --> 00:00:02,600
      <i>Café</i>

      2
      00:00:01,000 --> 00:00:01,500
      two
      lines

      """;
  private static final String LABELS =
      "-show_entries stream=codec_name:stream_disposition=default,forced:stream_tags=language";

  @AutoClose private static final Cordon CORDON = Cordon.start();
  private final Path folder;
  private final Uploads uploads;

  TracksAndSubtitlesTest(@TempDir Path folder) {
    this.folder = folder;
    this.uploads = new Uploads(folder);
  }

  private Path text(String name, String content) {
    return uploads.write(name, content.getBytes(UTF_8));
  }

  private String converted(Path input, String name) {
    CORDON.transcode(input, folder.resolve(name)).run();
    return new String(Media.read(folder.resolve(name)), UTF_8);
  }

  /** Returns a track's cues as the system's ffmpeg reads them. */
  private static String cuesOf(Path file) {
    return Ffmpeg.run("-i {} -map 0:s:0 -f srt -", file).out().replace("\r", "");
  }

  /** Video with a key frame each second, English and German audio, and French subtitles. */
  private Path film() {
    Path film = folder.resolve("film.mkv");
    Ffmpeg.run(
        Uploads.flashesAndBeeps(3)
            + " -i {} -map 0 -map 1 -map 1 -map 2 -c:v libx264 -g 25 -c:a flac -c:s srt"
            + " -metadata:s:a:0 language=eng -metadata:s:a:1 language=ger -metadata:s:a:1 title=Ton"
            + " -metadata:s:s:0 language=fre -disposition:v default -disposition:a:0 0"
            + " -disposition:a:1 default -disposition:s default+forced {}",
        text("film.srt", CUES),
        film);
    return film;
  }

  @ParameterizedTest
  @ValueSource(strings = {"vtt", "ass", "srt"})
  void cuesSurviveTheWayThereAndBack(String extension) {
    String between = converted(text("in.srt", CUES), "between." + extension);
    Path fromOldMac = text("mac." + extension, between.replace("\r\n", "\n").replace('\n', '\r'));

    assertThat(converted(fromOldMac, "mac-back.srt")).isEqualTo(CUES);
    assertThat(converted(folder.resolve("between." + extension), "back.srt")).isEqualTo(CUES);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true, 0", "UTF-16LE, true, 0", "UTF-16BE, true, 0", "windows-1252, false, 1"})
  void fileFromWindowsIsRead(String charset, boolean hasMark, int warnings) {
    String saved = (hasMark ? "\uFEFF" : "") + CUES.replace("\n", "\r\n");
    Path input = uploads.write("in.srt", saved.getBytes(Charset.forName(charset)));

    assertThat(CORDON.transcode(input, folder.resolve("out.srt")).run().warnings())
        .hasSize(warnings);
    assertThat(folder.resolve("out.srt")).content(UTF_8).isEqualTo(CUES);
  }

  @Test
  void wordsStayWordsAndLateCuesStayLate() {
    Path ass =
        text(
            "in.ass",
            """
            [Script Info]
            ScriptType: v4.00+

            [Events]
            Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
            Dialogue: 0,0:01:00.00,0:01:01.00,Default,,0,0,0,,{note}<b>1 & 2\\N\\N00:09.000 --> 00:10.000
            Dialogue: 0,0:01:02.00,0:01:03.00,Default,,0,0,0,,{\\p1}m 0 0 l 9 9{\\p0}
            """);

    assertThat(converted(ass, "ass.vtt"))
        .isEqualTo(
            "WEBVTT\n\n01:00.000 --> 01:01.000\n&lt;b&gt;1 &amp; 2\n00:09.000 --&gt; 00:10.000\n");
    assertThat(converted(text("path.srt", CUES.replace("two", "C:\\new {x}")), "path.vtt"))
        .contains("\nC:\\new {x}\nlines\n");
    Path vtt = text("in.vtt", "WEBVTT\n\nid\n00:01.000 --> 00:02.000 line:0\n&lt;i&gt; {x}\n");
    assertThat(converted(vtt, "vtt.srt")).contains("\n<\u2060i> {x}\n");
    assertThat(converted(vtt, "same.vtt")).contains("id\n00:01.000 --> 00:02.000 line:0\n");
  }

  @Test
  void mp4ShowsOverlappingCuesTogether() {
    CORDON.transcode(text("in.srt", CUES), folder.resolve("out.mp4")).allTracks().run();

    assertThat(cuesOf(folder.resolve("out.mp4")))
        .containsSubsequence(
            "00:00:00,200 --> 00:00:01,000\n<i>Café</i>\n\n",
            "00:00:01,000 --> 00:00:01,500\n<i>Café</i>\ntwo\nlines\n\n",
            "00:00:01,500 --> 00:00:02,600\n<i>Café</i>\n\n");
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"mp4, h264, aac, mov_text", "webm, vp9, opus, webvtt", "mkv, vp9, opus, subrip"})
  void allTracksKeepTheirLabels(String extension, String video, String audio, String subtitles) {
    Path out = folder.resolve("out." + extension);

    assertThat(CORDON.transcode(film(), out).allTracks().run().warnings()).isEmpty();

    List<String> tracks = Probed.lines(out, LABELS);
    assertThat(tracks.getFirst()).startsWith(video + ",1,0");
    assertThat(tracks.subList(1, tracks.size()))
        .containsExactly(audio + ",0,0,eng", audio + ",1,0,ger", subtitles + ",1,1,fre");
    assertThat(CORDON.probe(Source.of(out)).tracks().get(2).format().asMap()).containsValue("Ton");
    assertThat(cuesOf(out)).contains("Café", "two\nlines");
  }

  @Slow
  @Test
  void cutKeepsTheChosenOrderAndACueFromBeforeItsKeyFrame() {
    Path out = folder.resolve("out.mkv");

    CORDON
        .transcode(film(), out)
        .tracks(3, 2, 0)
        .start(Duration.ofMillis(2200))
        .duration(Duration.ofMillis(300))
        .run();

    assertThat(Probed.lines(out, "-show_entries stream=codec_name"))
        .containsExactly("subrip", "opus", "vp9");
    assertThat(Probed.lines(out, "-select_streams s -show_entries packet=duration_time"))
        .containsExactly("0.300000");
    assertThat(converted(folder.resolve("film.mkv"), "out.srt")).isEqualTo(CUES);
  }

  @Slow
  @Test
  void trackWithNoPlaceIsRefusedAndDataIsLeftOut() {
    Path film = film();
    Map<String, Transcode> refused =
        Map.of(
            "wav holds only one track of audio",
            CORDON.transcode(film, folder.resolve("out.wav")).tracks(1, 2),
            "it has no track 4, only 0 to 3",
            CORDON.transcode(film, folder.resolve("out.mp4")).tracks(0, 4),
            "mpeg-ts holds no subtitles",
            CORDON.transcode(film, folder.resolve("out.ts")).allTracks(),
            "the audio codec is none",
            CORDON.transcode(film, folder.resolve("out.mp4")).tracks(0, 1).audioCodec("none"),
            "no bitmaps",
            CORDON
                .transcode(
                    uploads.replacing(film, "S_TEXT/UTF8", "S_VOBSUB\0\0\0"),
                    folder.resolve("out.mp4"))
                .allTracks());

    refused.forEach(
        (message, job) ->
            assertThatThrownBy(job::run)
                .isInstanceOf(MediaException.class)
                .hasMessageContaining(message));
    assertThat(folder).isDirectoryNotContaining("glob:**/out.*");

    Path timed = uploads.make("timed.mov", Uploads.flashesAndBeeps(1) + " -timecode 01:00:00:00");
    assertThat(CORDON.transcode(timed, folder.resolve("out.mp4")).allTracks().run().warnings())
        .singleElement()
        .asString()
        .matches("track 2 .* is left out");
  }
}
