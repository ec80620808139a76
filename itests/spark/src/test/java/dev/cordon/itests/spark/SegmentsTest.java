package dev.cordon.itests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A transcode in segments against one in a single pass, as ffmpeg sees the two. */
@Slow
class SegmentsTest {
  private static final String VIDEO = "-f lavfi -i testsrc2=s=320x180:r=30000/1001:d=20 ";
  private static final String AUDIO = "-f lavfi -i sine=d=20:r=48000 ";

  private final SparkSession spark = Sparks.local();

  @TempDir Path folder;

  private static List<Double> frameTimes(Path file) {
    return Ffmpeg.probe("-show_entries frame=pts_time", file).findValues("pts_time").stream()
        .map(JsonNode::asDouble)
        .toList();
  }

  /** Returns the hash and the time of each frame of audio. */
  private static String audioOf(Path file) {
    return Ffmpeg.run("-v error -copyts -i {} -vn -f framemd5 -", file).out();
  }

  private static String tracksAndTags(Path file) {
    return Run.of(
            "ffprobe",
            "-v",
            "error",
            "-show_entries",
            "stream=codec_name,width,height,color_space,channels:stream_tags=language:format_tags=title,comment",
            file)
        .out();
  }

  private Path transcode(Path input, String options, String name, int segmentCount) {
    Row result = Sparks.transcode(spark, input, folder.resolve(name), options).first();
    assertThat(result.<Integer>getAs("segments")).as(result.toString()).isEqualTo(segmentCount);
    assertThat(Uploads.namesIn(folder.resolve(name))).hasSize(1);
    return Path.of(URI.create(result.getAs("output")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mp4 | " + VIDEO + AUDIO + "-x264-params open-gop=1 | format=mp4",
        "ts | " + VIDEO + AUDIO + "-c:v libx264 | format=mp4 size=160 audioBitrate=64k",
        "mp4 | " + VIDEO + AUDIO + "-c:v libx264 | format=webm effort=faster",
        "mkv | " + VIDEO + AUDIO + "-c:v libx264 | format=mkv videoCodec=av1 audioCodec=copy",
        "mkv | " + VIDEO + "-itsoffset 1.5 " + AUDIO + "-c:v libx264 | format=mov",
        "mkv | -itsoffset 1.5 " + VIDEO + AUDIO + "-fps_mode passthrough | format=mp4",
        "mp4 | " + VIDEO + AUDIO + "-c:v libx264 | format=mp4 frameRate=25",
        "mp4 | " + VIDEO + AUDIO + "-intra-refresh 1 -bf 0 | format=mp4 videoCodec=mpeg4"
      })
  void joinHasTheFramesAndTheSamplesOfOnePass(String extension, String making, String options) {
    Path input = folder.resolve("in." + extension);
    Ffmpeg.run(making + " -g 45 -metadata title=Talk -metadata:s:a language=fra {}", input);

    Path onePass = transcode(input, options + " segment=60", "whole", 1);
    Path joined = transcode(input, options + " segment=4.5", "joined", 5);

    assertThat(Ffmpeg.run("-v warning -xerror -i {} -f null -", joined).err()).isEmpty();
    assertThat(tracksAndTags(joined)).contains("fra").isEqualTo(tracksAndTags(onePass));
    assertThat(audioOf(joined))
        .hasLineCount((int) audioOf(onePass).lines().count())
        .isEqualTo(audioOf(onePass));
    assertThat(frameTimes(joined))
        .hasSizeGreaterThan(490)
        .zipSatisfy(
            frameTimes(onePass),
            (ours, whole) -> assertThat(ours).isCloseTo(whole, within(0.0011)));
    int width = options.contains("size") ? 160 : 320;
    assertThat(Ffmpeg.psnr(joined, onePass, width, width * 9 / 16)).isGreaterThan(35);
  }

  @Test
  void damagedVideoIsEncodedInOnePassWithItsWarnings() throws IOException {
    Path input = folder.resolve("in.ts");
    Ffmpeg.run(VIDEO + AUDIO + "-c:v libx264 -g 45 {}", input);
    byte[] bytes = Files.readAllBytes(input);
    Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 30_000, (byte) 0);
    Files.write(input, bytes);

    assertThat(
            Sparks.lines(
                Sparks.transcode(spark, input, folder.resolve("out"), "segment=4"),
                "status",
                "segments",
                "size(warnings) > 0"))
        .containsExactly("written 1 true");
  }
}
