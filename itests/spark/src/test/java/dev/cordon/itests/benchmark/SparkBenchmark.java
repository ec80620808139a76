package dev.cordon.itests.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The part {@code spark} of {@code itests/benchmark}. It has Spark's class path, and so its own
 * JVM.
 */
public final class SparkBenchmark {
  private static final String JAVACV = "JavaCV in mapPartitions";
  private static final String FFMPEG = "ffmpeg, spawned by a task";
  private static final int SMALL_FILE_COUNT = 100;

  private final Inputs inputs;
  private final Report report = new Report();

  private SparkBenchmark(Inputs inputs) {
    this.inputs = inputs;
  }

  /** Takes the corpus, the folder, and perhaps the names of some of its own parts. */
  public static void main(String[] arguments) throws IOException {
    Inputs inputs = new Inputs(Path.of(arguments[0]), Path.of(arguments[1]));
    SparkBenchmark benchmark = new SparkBenchmark(inputs);
    List<String> parts =
        arguments.length > 2
            ? List.of(arguments).subList(2, arguments.length)
            : List.of("frames", "thumbnails", "costs", "many", "long", "memory");
    SparkJobs jobs = SparkJobs.start(2);
    if (parts.contains("frames")) {
      benchmark.frames(jobs);
    }
    if (parts.contains("thumbnails")) {
      benchmark.thumbnails(jobs);
    }
    if (parts.contains("costs")) {
      benchmark.costs(jobs);
    }
    jobs.spark().stop();
    if (parts.contains("many")) {
      benchmark.cores("16 clips", benchmark.clips(), "frames", "javacv", "transcode");
    }
    if (parts.contains("long")) {
      benchmark.cores(
          "Four minutes of video", inputs.looped(inputs.clip(), 40), "frames", "transcode");
    }
    if (parts.contains("memory")) {
      benchmark.memory();
    }
    Files.writeString(inputs.folder().resolve("spark.md"), benchmark.report.toMarkdown());
  }

  private Path copies(Path file, int count) throws IOException {
    Path folder = inputs.subfolder("spark-" + count + "-" + file.getFileName());
    for (int index = 0; index < count; index++) {
      Files.copy(
          file,
          folder.resolve(index + "-" + file.getFileName()),
          StandardCopyOption.REPLACE_EXISTING);
    }
    return folder;
  }

  private Path clips() throws IOException {
    return copies(inputs.clip(), 16);
  }

  private static DoubleSupplier timed(Supplier<Dataset<?>> rows) {
    return Turns.timed(() -> SparkJobs.drain(rows.get()));
  }

  /** The JVMs of Spark and of the workers compile for a minute or two, so the first comes twice. */
  private void frames(SparkJobs jobs) throws IOException {
    compareFrames(jobs, "All frames of 720p at 224, in the first minutes", clips(), 0, 224);
    compareFrames(jobs, "A frame a second of 720p at 224", clips(), 1, 224);
    compareFrames(jobs, "All frames of 720p at full size", clips(), 0, 0);
    compareFrames(jobs, "All frames of 720p at 224", clips(), 0, 224);
  }

  /** JavaCV runs with its own number of threads and with one, and the faster counts. */
  private void compareFrames(SparkJobs jobs, String work, Path folder, int everySeconds, int size) {
    Supplier<Dataset<?>> ours = () -> jobs.frames(folder, everySeconds, size);
    Supplier<Dataset<?>> theirs = () -> jobs.javaCvFrames(folder, everySeconds, size, true);
    Function<Dataset<?>, Row> totals =
        rows -> rows.selectExpr("count(*)", "sum(length(data))").first();
    Report.demand(totals.apply(ours.get()).equals(totals.apply(theirs.get())), work);
    Turns turns =
        Turns.take(
            2,
            Contest.ROUNDS,
            timed(ours),
            timed(theirs),
            timed(() -> jobs.javaCvFrames(folder, everySeconds, size, false)));
    int faster = turns.medianSeconds(1) < turns.medianSeconds(2) ? 1 : 2;
    report.contest(
        work,
        JAVACV,
        faster == 1 ? "threads=1" : "its default threads",
        turns.against(faster),
        0.9);
  }

  private void thumbnails(SparkJobs jobs) throws IOException {
    Map<String, Path> kinds = new LinkedHashMap<>();
    kinds.put("720p clips", copies(inputs.clip(), SMALL_FILE_COUNT));
    kinds.put(
        "2 MP photographs",
        copies(
            inputs.made("1080.jpg", "-i {} -frames:v 1 -q:v 3", inputs.footage()),
            SMALL_FILE_COUNT));
    for (boolean reuses : List.of(true, false)) {
      jobs.spark().conf().set("spark.cordon.reuse-workers", reuses);
      kinds.forEach(
          (kind, folder) ->
              report.contest(
                  "Thumbnails of "
                      + SMALL_FILE_COUNT
                      + " "
                      + kind
                      + (reuses ? "" : ", in fresh workers"),
                  FFMPEG,
                  "ffmpeg -threads 1 -frames:v 1 -vf scale",
                  Turns.take(
                      reuses ? 3 : 1,
                      reuses ? Contest.ROUNDS : 3,
                      timed(() -> jobs.thumbnails(folder)),
                      timed(() -> jobs.ffmpegThumbnails(folder))),
                  reuses ? 2 : 0));
    }
    jobs.spark().conf().unset("spark.cordon.reuse-workers");
  }

  /** What an estimate for a cluster needs beside the rows above. */
  private void costs(SparkJobs jobs) throws IOException {
    Path clips = clips();
    Path output = inputs.folder().resolve("spark-out");
    report.fact(
        "Transcoding 16 clips of 720p to MP4 on two cores: %.0f ms",
        1000 * Turns.take(1, 3, Turns.timed(() -> jobs.transcode(clips, output))).medianSeconds(0));

    int count = 50_000;
    Path tiny = copies(inputs.made("tiny.png", "-f lavfi -i color=s=16x16 -frames:v 1"), count);
    long beforeBytes = liveHeapBytes();
    long startedNs = System.nanoTime();
    Dataset<Row> planned = jobs.thumbnails(tiny);
    int taskCount = planned.rdd().getNumPartitions();
    report.fact(
        "Listing %d local files and planning their %d tasks: %.1f s, and %d bytes a file of the"
            + " driver's heap",
        count,
        taskCount,
        (System.nanoTime() - startedNs) / 1e9,
        (liveHeapBytes() - beforeBytes) / count);
    Report.demand(planned.count() == count, "files are missing");
  }

  private static long liveHeapBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Sets two cores against one. JavaCV shows what the machine allows. */
  private void cores(String title, Path input, String... jobs) throws IOException {
    try (SparkServant two = new SparkServant(2);
        SparkServant one = new SparkServant(1)) {
      for (String job : jobs) {
        boolean isLong = job.equals("transcode");
        report.contest(
            title + ", " + job + ", on two cores",
            "one core",
            "taskset -c 0",
            Turns.take(
                // Each of two workers sees half of the frames, so its JVM compiles later.
                isLong ? 0 : 5,
                isLong ? 3 : Contest.ROUNDS,
                () -> two.seconds(job, input),
                () -> one.seconds(job, input)),
            job.equals("javacv") ? 0 : 1.8);
      }
    }
  }

  /** The heap is fixed, and smaller than the longest file. */
  private void memory() {
    Path tenMinutes = inputs.tenMinutes(250);
    for (Path film : List.of(tenMinutes, inputs.looped(tenMinutes, 8))) {
      ProcessBuilder command =
          SparkServant.command(1, "-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch");
      command.redirectInput(inputs.text("spark-job.txt", "one-task " + film + "\n").toFile());
      report.fact(
          "One task over all frames of %d MB: a peak of %d MiB for Spark and its worker",
          film.toFile().length() / 1_000_000, Processes.footprint(command).peakMib());
    }
  }
}
