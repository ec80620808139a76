package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import dev.cordon.Settings;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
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
    try (Cordon cordon = Cordon.start();
        Cordon bare = Cordon.start(Settings.fromEnvironment().withSystemEngines(false))) {
      Contest contest = new Contest(cordon, bare, report);
      Map<String, Runnable> parts = contests(contest, inputs);
      parts.putAll(everyday(contest, inputs));
      parts.putAll(others(contest, inputs));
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
    Files.writeString(inputs.folder().resolve("speed.md"), report.toMarkdown());
  }

  /** Returns the comparisons with what users would run. */
  private static Map<String, Runnable> contests(Contest contest, Inputs inputs) {
    AudioJobs audio = new AudioJobs(contest, inputs);
    VideoJobs video = new VideoJobs(contest, inputs);
    DecodingJobs decoding = new DecodingJobs(contest);
    PhotoJobs photos = new PhotoJobs(contest, inputs);
    Thumbnails thumbnails = new Thumbnails(contest.cordon(), inputs, contest.report());
    Map<String, Runnable> parts = new LinkedHashMap<>();
    parts.put("opus", audio::decodeOpus);
    parts.put("to-opus", () -> audio.encode("Opus", "opus", 112));
    parts.put("to-mp3", () -> audio.encode("MP3", "mp3", 192));
    parts.put("to-aac", () -> audio.encode("AAC", "m4a", 128));
    parts.put("to-mp4", video::mp4);
    parts.put("to-x264", video::mp4WithX264);
    parts.put("to-webm", video::webm);
    parts.put("to-av1", video::av1);
    parts.put("av1", () -> decoding.video("AV1", inputs.av1()));
    parts.put("h264", () -> decoding.video("H.264", inputs.footage()));
    parts.put("hevc", () -> decoding.video("HEVC", inputs.hevc()));
    parts.put("vp9", () -> decoding.video("VP9", inputs.vp9()));
    parts.put("rgb", () -> decoding.rgb(inputs.footage()));
    parts.put("folder", photos::folder);
    parts.put("to-jpeg", () -> photos.convert("JPEG", "jpg", "Q=85,optimize_coding,strip"));
    parts.put("to-png", () -> photos.convert("PNG", "png", "filter=all,compression=5,strip"));
    parts.put("to-webp", () -> photos.convert("WebP", "webp", "Q=85,strip"));
    parts.put("cold", thumbnails::cold);
    parts.put("fresh", thumbnails::freshWorkers);
    parts.put("streams", new Scaling(contest.cordon(), inputs, contest.report())::manyStreams);
    return parts;
  }

  /** Returns the jobs of the page of recipes. */
  private static Map<String, Runnable> everyday(Contest contest, Inputs inputs) {
    EverydayJobs jobs = new EverydayJobs(contest, inputs);
    FrameJobs frames = new FrameJobs(contest, inputs);
    Map<String, Runnable> parts = new LinkedHashMap<>();
    parts.put("edits", jobs::edits);
    parts.put("animations", jobs::animations);
    parts.put("joins", jobs::joins);
    parts.put("hls", jobs::hls);
    parts.put("tracks", jobs::tracks);
    parts.put("stills", jobs::thumbnails);
    parts.put("sampling", frames::sampling);
    parts.put("readers", frames::readers);
    parts.put("writer", frames::writer);
    parts.put("level", jobs::memory);
    return parts;
  }

  /** Returns what shows the sandbox's cost, and the other measurements. */
  private static Map<String, Runnable> others(Contest contest, Inputs inputs) {
    Report report = contest.report();
    Decoding decoding = new Decoding(contest.cordon(), report);
    Thumbnails thumbnails = new Thumbnails(contest.cordon(), inputs, report);
    Scaling scaling = new Scaling(contest.cordon(), inputs, report);
    Map<String, Runnable> parts = new LinkedHashMap<>();
    parts.put("large", () -> decoding.video("Decode 1080p H.264", inputs.footage(), true));
    parts.put("small", () -> decoding.video("Decode 176x144 H.264", inputs.small(), false));
    parts.put("aac", () -> decoding.audio("Decode an hour of AAC", inputs.sound("aac", "m4a")));
    parts.put("transcode", () -> new Transcoding(contest.bare(), inputs, report).run());
    parts.put("thumbnail", thumbnails::warm);
    parts.put("photo", thumbnails::photo);
    parts.put("seccomp", new SeccompAlone(inputs, report)::run);
    parts.put("swap", () -> report.fact(SwapPauses.measure(inputs.folder())));
    parts.put("idle", scaling::idleWorker);
    parts.put("length", scaling::longFile);
    parts.put("codecs", scaling::manyCodecs);
    parts.put("spark", () -> onSpark(inputs));
    parts.put(ON_REQUEST, () -> DecodingTables.report(decoding, inputs));
    return parts;
  }

  /** Spark's libraries clash with the other peers', so it has a JVM of its own. */
  private static void onSpark(Inputs inputs) {
    Path example = Product.ROOT.resolve("distribution/examples/spark");
    ProcessBuilder command =
        Run.command(
                System.getProperty("java.home") + "/bin/java",
                "@" + example.resolve("jvm.options"),
                "-Xmx2g",
                "-Dlog4j.configurationFile=" + example.resolve("log4j2.properties"),
                "-cp",
                "spark/target/test-classes:target/test-classes:%1$s/cordon-spark.jar:%1$s/spark/jars/*:target/peer/*"
                    .formatted(example.resolve("target")),
                "dev.cordon.itests.benchmark.SparkBenchmark",
                inputs.corpus(),
                inputs.folder())
            .redirectOutput(ProcessBuilder.Redirect.INHERIT);
    command.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Processes.succeeded(command);
  }
}
