package dev.cordon.itests.benchmark;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/**
 * Decodes a stream for each cell of the tables of CDD 5.3, and prints the rate beside the table's.
 */
final class DecodingTables {
  private static final int FRAME_COUNT = 120;

  /**
   * The format, the size, the frames a second (a television's, where that is more) and the kilobits
   * a second.
   */
  private static final String CELLS =
      """
      h264 320x240 30 800, h264 720x480 30 2000, h264 1280x720 60 8000, h264 1920x1080 60 20000,
      hevc 352x288 30 600, hevc 720x480 30 1600, hevc 1280x720 30 4000, hevc 1920x1080 60 5000, hevc 3840x2160 60 20000,
      vp8 320x180 30 800, vp8 640x360 30 2000, vp8 1280x720 60 8000, vp8 1920x1080 60 20000,
      vp9 320x180 30 600, vp9 640x360 30 1600, vp9 1280x720 30 4000, vp9 1920x1080 60 5000, vp9 3840x2160 60 20000
      """;

  private static final Map<String, String> ENCODERS =
      Map.of(
          "h264", "libx264 -preset veryfast -profile:v main",
          "hevc", "libx265 -preset ultrafast -x265-params log-level=error",
          "vp8", "libvpx -deadline realtime -cpu-used -8",
          "vp9", "libvpx-vp9 -deadline realtime -cpu-used 8 -row-mt 1");

  private DecodingTables() {}

  static void report(Decoding decoding, Inputs inputs) {
    Turns.take(0, 3, () -> decoding.ours(inputs.footage()));
    System.out.println(
        "| Format | Size | Mbps | Table's fps | Reached | Ratio to ffmpeg |\n"
            + "|---|---|---|---|---|---|");
    for (String cell : CELLS.strip().split(",\\s*", -1)) {
      String[] words = cell.split(" ", -1);
      String options =
          "-r %s -i {} -an -frames:v %d -s %s -c:v %s -b:v %sk -maxrate %5$sk -bufsize %5$sk"
              .formatted(words[2], FRAME_COUNT, words[1], ENCODERS.get(words[0]), words[3]);
      Path stream = inputs.made(words[0] + "-" + words[1] + ".mkv", options, inputs.footage());
      Turns turns = Turns.take(0, 3, () -> decoding.ours(stream), () -> decoding.ffmpeg(stream));
      double reached = FRAME_COUNT / turns.medianSeconds(0);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.1f | %s | %.0f%s | %.2f |%n",
          words[0],
          words[1],
          Integer.parseInt(words[3]) / 1000.0,
          words[2],
          reached,
          reached < Integer.parseInt(words[2]) ? ", too slow" : "",
          turns.ratios(1).get(1));
    }
  }
}
