package dev.cordon.itests.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The system's ffmpeg, as a second opinion. */
public final class Ffmpeg {
  private Ffmpeg() {}

  public static void assumeInstalled() {
    Needs.program("ffmpeg", "ffmpeg");
    Needs.program("ffprobe", "ffmpeg");
  }

  /** Runs it with the words of a line, in which each {@code {}} stands for the next file. */
  public static Run run(String line, Object... files) {
    return succeeded("ffmpeg -nostdin -hide_banner -y " + line, files);
  }

  /** Returns ffprobe's report on the first video track. */
  public static JsonNode probe(String options, Path file) {
    try {
      return new ObjectMapper()
          .readTree(
              succeeded("ffprobe -v error -of json -select_streams v:0 " + options + " {}", file)
                  .out());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Pairs the frames by their numbers, once the reference has the result's size. */
  public static double psnr(Path result, Path reference, int width, int height) {
    String graph =
        "[0:v]setpts=N/TB,format=yuv420p[a];[1:v]setpts=N/TB,scale="
            + width
            + ":"
            + height
            + ",format=yuv420p[b];[a][b]psnr=shortest=1";
    Matcher score =
        Pattern.compile("average:([\\d.]+|inf)")
            .matcher(
                run("-i {} -i {} -an -lavfi " + graph + " -f null -", result, reference).err());
    assertThat(score.find()).isTrue();
    return score.group(1).equals("inf")
        ? Double.POSITIVE_INFINITY
        : Double.parseDouble(score.group(1));
  }

  private static Run succeeded(String line, Object... files) {
    assumeInstalled();
    Run run = Run.of(Run.words(line, files));
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }
}
