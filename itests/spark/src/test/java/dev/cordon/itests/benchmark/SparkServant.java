package dev.cordon.itests.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A Spark in a JVM of its own, which is held to some processors together with its workers. It runs
 * one job for each line that it is sent, and answers with the seconds.
 */
public final class SparkServant implements AutoCloseable {
  private final Process process;

  SparkServant(int cores) throws IOException {
    process = command(cores, "-Xmx2g").redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  static ProcessBuilder command(int cores, String... jvmOptions) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "taskset",
                "-c",
                "0-" + (cores - 1),
                System.getProperty("java.home") + "/bin/java"));
    words.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    words.addAll(List.of(jvmOptions));
    words.addAll(
        List.of("-cp", System.getProperty("java.class.path"), SparkServant.class.getName()));
    return new ProcessBuilder(words);
  }

  double seconds(String job, Path input) {
    try {
      process.outputWriter().append(job + " " + input + "\n").flush();
      return Double.parseDouble(process.inputReader().readLine());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    process.outputWriter().close();
    process.onExit().join();
  }

  public static void main(String[] arguments) throws IOException {
    SparkJobs jobs = SparkJobs.start(Runtime.getRuntime().availableProcessors());
    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      String[] words = line.split(" ", 2);
      System.out.println(Turns.timed(() -> run(jobs, words[0], Path.of(words[1]))).getAsDouble());
    }
    jobs.spark().stop();
  }

  private static void run(SparkJobs jobs, String job, Path input) {
    switch (job) {
      case "frames" -> SparkJobs.drain(jobs.frames(input, 0, 224));
      case "javacv" -> SparkJobs.drain(jobs.javaCvFrames(input, 0, 224, true));
      case "transcode" ->
          Report.demand(jobs.transcode(input, input.resolveSibling("spark-out")) > 0, "no output");
      case "one-task" -> {
        jobs.spark().conf().set("spark.sql.files.maxPartitionBytes", "64g");
        SparkJobs.drain(jobs.frames(input, 0, 224));
      }
      default -> throw new IllegalArgumentException(job);
    }
  }
}
