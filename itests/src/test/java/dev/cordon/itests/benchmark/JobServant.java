package dev.cordon.itests.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.itests.support.Run;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;

/** A program that does each job that is named on its input, and answers with the seconds. */
public final class JobServant {
  enum Job {
    DECODE,
    TRANSCODE,
    THUMBNAIL,
    FRESH_THUMBNAIL,
    COMMAND
  }

  private JobServant() {}

  public static void main(String[] arguments) throws IOException {
    Inputs inputs = new Inputs(Path.of(arguments[0]), Path.of(arguments[1]));
    // With no spare worker, a job waits for all of its worker's start, and nothing runs between.
    try (Cordon cordon = Cordon.start();
        Cordon fresh =
            Cordon.start(Settings.fromEnvironment().withWorkerReuse(false).withWarmWorkers(0));
        BufferedReader names = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      System.out.println(
          cordon.diagnose().stream().anyMatch(check -> check.name().equals("landlock")));
      for (String name = names.readLine(); name != null; name = names.readLine()) {
        System.out.println(work(Job.valueOf(name), cordon, fresh, inputs).getAsDouble());
      }
    }
  }

  private static DoubleSupplier work(Job job, Cordon cordon, Cordon fresh, Inputs inputs) {
    Path video = inputs.hd();
    return switch (job) {
      case DECODE -> () -> new Decoding(cordon, new Report()).ours(inputs.footage());
      case TRANSCODE ->
          Turns.timed(
              () ->
                  cordon.transcode(Source.of(inputs.clip()), nowhere("mp4")).size(640, 360).run());
      case THUMBNAIL ->
          Turns.repeated(20, Turns.timed(() -> cordon.thumbnail(video).writeTo(nowhere("jpg"))));
      case FRESH_THUMBNAIL ->
          Turns.repeated(2, Turns.timed(() -> fresh.thumbnail(video).writeTo(nowhere("jpg"))));
      case COMMAND ->
          Turns.timed(
              () ->
                  Processes.succeeded(
                      Run.cordonCommand(
                          "thumbnail",
                          video,
                          "--output",
                          inputs.folder().resolve("ours.jpg"),
                          "--overwrite")));
    };
  }

  private static Destination nowhere(String extension) {
    return Destination.of("ours." + extension, OutputStream.nullOutputStream());
  }
}
