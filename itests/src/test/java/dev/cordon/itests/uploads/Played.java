package dev.cordon.itests.uploads;

import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What the system's ffmpeg sees and hears in a file. */
record Played(Path file) {
  private static final int RATE_HZ = 8000;

  JsonNode video() {
    return Ffmpeg.probe("-show_streams", file).at("/streams/0");
  }

  List<Double> frameTimesS() {
    List<Double> times = new ArrayList<>();
    Ffmpeg.probe("-show_entries frame=best_effort_timestamp_time", file)
        .path("frames")
        .forEach(frame -> times.add(frame.path("best_effort_timestamp_time").asDouble()));
    return times;
  }

  double videoS() {
    return video().path("duration").asDouble();
  }

  /** Returns the audio from time zero on, mixed down. */
  private short[] samples() {
    Path raw = file.resolveSibling("played.pcm");
    Ffmpeg.run(
        "-copyts -i {} -map 0:a:0 -af aresample=8000:async=1:first_pts=0 -ac 1 -f s16le {}",
        file,
        raw);
    return MemorySegment.ofArray(Media.read(raw)).toArray(JAVA_SHORT_UNALIGNED);
  }

  double audioS() {
    return (double) samples().length / RATE_HZ;
  }

  /** Returns when the audio gets loud after a pause. */
  List<Double> beepsS() {
    short[] samples = samples();
    List<Double> beeps = new ArrayList<>();
    for (int at = 0, lastLoud = -RATE_HZ; at < samples.length; at++) {
      if (samples[at] > 5000) {
        if (at - lastLoud > RATE_HZ / 10) {
          beeps.add((double) at / RATE_HZ);
        }
        lastLoud = at;
      }
    }
    return beeps;
  }

  /** Returns when the picture gets bright. */
  List<Double> flashesS() {
    List<Double> times = frameTimesS();
    List<List<Integer>> pixels = pixels(8, 8);
    return IntStream.range(1, times.size())
        .filter(
            index -> pixels.get(index).getFirst() > 160 && pixels.get(index - 1).getFirst() <= 160)
        .mapToObj(times::get)
        .toList();
  }

  /** Returns the red, green, blue and alpha of one place in each frame. */
  List<List<Integer>> pixels(int x, int y) {
    Path raw = file.resolveSibling("played.rgba");
    String decoder =
        switch (video().path("codec_name").asText()) {
          case "vp8" -> "-c:v libvpx ";
          case "vp9" -> "-c:v libvpx-vp9 ";
          default -> "";
        };
    Ffmpeg.run(
        decoder
            + "-i {} -map 0:v:0 -vf format=rgba,crop=1:1:%d:%d".formatted(x, y)
            + " -fps_mode passthrough -f rawvideo {}",
        file,
        raw);
    byte[] bytes = Media.read(raw);
    return IntStream.range(0, bytes.length / 4)
        .mapToObj(
            frame ->
                IntStream.range(0, 4)
                    .mapToObj(at -> Byte.toUnsignedInt(bytes[4 * frame + at]))
                    .toList())
        .toList();
  }

  static void assertColor(List<Integer> pixel, int... expected) {
    for (int index = 0; index < expected.length; index++) {
      assertThat(pixel.get(index)).as("%s", pixel).isCloseTo(expected[index], within(8));
    }
  }
}
