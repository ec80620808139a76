package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The entry point of {@code itests/benchmark}. */
public final class Benchmark {
  private static final String ON_REQUEST = "cdd";

  private Benchmark() {}

  public static void main(String[] arguments) throws IOException {
    Inputs inputs = new Inputs(Path.of(arguments[0]), Path.of(arguments[1]));
    List<String> chosen = List.of(arguments).subList(2, arguments.length);
    Report report = new Report();
    try (Cordon cordon = Cordon.start()) {
      Map<String, Runnable> parts = parts(cordon, inputs, report);
      if (!parts.keySet().containsAll(chosen)) {
        throw new IllegalArgumentException("the parts are " + parts.keySet());
      }
      // As in a service that has run for a minute, the per-frame code is compiled.
      new Decoding(cordon, report).ours(inputs.small());
      parts.forEach(
          (name, part) -> {
            if (chosen.isEmpty() ? !name.equals(ON_REQUEST) : chosen.contains(name)) {
              part.run();
            }
          });
    }
    Files.writeString(inputs.folder().resolve("speed.svg"), Plot.of(report.rows()));
  }

  private static Map<String, Runnable> parts(Cordon cordon, Inputs inputs, Report report) {
    Decoding decoding = new Decoding(cordon, report);
    Thumbnails thumbnails = new Thumbnails(cordon, inputs, report);
    Scaling scaling = new Scaling(cordon, inputs, report);
    Map<String, Runnable> parts = new LinkedHashMap<>();
    parts.put("h264", () -> decoding.video("Decode 1080p H.264", inputs.footage(), true));
    parts.put("hevc", () -> decoding.video("Decode 1080p HEVC", inputs.hevc(), false));
    parts.put("vp9", () -> decoding.video("Decode 1080p VP9", inputs.vp9(), false));
    parts.put("av1", () -> decoding.video("Decode 1080p AV1", inputs.av1(), false));
    parts.put("dav1d", () -> decoding.dav1d(inputs.av1(), inputs.folder()));
    parts.put("small", () -> decoding.video("Decode 176x144 H.264", inputs.small(), false));
    parts.put("aac", () -> decoding.audio("Decode an hour of AAC", inputs.sound("aac", "m4a")));
    parts.put(
        "opus", () -> decoding.audio("Decode an hour of Opus", inputs.sound("libopus", "opus")));
    parts.put("transcode", () -> new Transcoding(cordon, inputs, report).run());
    parts.put("thumbnail", thumbnails::warm);
    parts.put("fresh", thumbnails::freshWorkers);
    parts.put("photo", thumbnails::photo);
    parts.put("cold", thumbnails::cold);
    parts.put("swap", () -> report.fact(SwapPauses.measure(inputs.folder())));
    parts.put("idle", scaling::idleWorker);
    parts.put("streams", scaling::manyStreams);
    parts.put("length", scaling::longFile);
    parts.put("codecs", scaling::manyCodecs);
    parts.put(ON_REQUEST, () -> DecodingTables.report(decoding, inputs));
    return parts;
  }
}
