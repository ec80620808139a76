package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.Thumbnail;
import dev.cordon.Transcode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code cordon thumbnail}. */
@Command(
    name = "thumbnail",
    description = "Makes one small, upright picture in sRGB of each image, video or cover.",
    sortOptions = false,
    footer = {
      "  cordon thumbnail IMG_0042.heic --output small.jpg",
      "  cordon thumbnail holiday.mp4 --at 3.5 --size 640 --output poster.webp",
      "  cordon thumbnail photos/ --output thumbnails/"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ThumbnailCommand extends Subcommand {
  /** Each job has a worker of its own, with its memory. */
  private static final int MAX_DEFAULT_JOBS = 8;

  private static final Pattern FORMATS = Pattern.compile("(?i)jpe?g|png|webp|heic");

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files, folders of them, or - for standard input.")
  private List<String> inputs;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "PATH",
      description = "A file, -, or a folder. In a folder, inputs of one name are numbered.")
  private String output;

  @Option(
      names = "--size",
      paramLabel = "PIXELS",
      description = "The longer side. The default is 320.")
  private Optional<Integer> size;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "The time in a video or an animation, such as 3.5 or 1:30.")
  private Optional<String> at;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "jpg, png or webp. The default is the output's extension, else jpg.")
  private Optional<String> format;

  @Option(names = "--quality", paramLabel = "0-100", description = "The default is 85.")
  private Optional<Integer> quality;

  @Option(
      names = "--jobs",
      paramLabel = "COUNT",
      description = "How many are made at once. The default is the processors, up to 8.")
  private int jobs = Math.min(MAX_DEFAULT_JOBS, Runtime.getRuntime().availableProcessors());

  @Option(names = "--overwrite", description = "Replace outputs that exist.")
  private boolean overwrite;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    Duration time = checkedTime();
    List<ThumbnailPlan.Job> planned = ThumbnailPlan.of(inputs, output, format.orElse("jpg"));
    try (Cordon cordon = startCordon();
        ProgressBar bar = new ProgressBar(console());
        ExecutorService threads = Executors.newFixedThreadPool(jobs)) {
      List<Future<Runnable>> reports =
          planned.stream().map(job -> threads.submit(() -> make(cordon, job, time))).toList();
      int status = CommandLine.ExitCode.OK;
      long startedNs = System.nanoTime();
      for (int index = 0; index < planned.size(); index++) {
        Runnable report = reports.get(index).get();
        bar.clear();
        status =
            Math.max(
                status, forEachInput(List.of(planned.get(index).input()), unused -> report.run()));
        bar.show(index + 1, planned.size(), Duration.ofNanos(System.nanoTime() - startedNs));
      }
      return status;
    }
  }

  /** Checks all options, so that a wrong one is said once and not for each input. */
  private Duration checkedTime() {
    if (output.equals(FileArguments.STANDARD_STREAM) && (console().json() || inputs.size() > 1)) {
      throw wrongUsage("--output - takes one input, and leaves no room for --json");
    }
    if (size.orElse(1) < 1 || jobs < 1) {
      throw wrongUsage("--size and --jobs must be at least 1");
    }
    if (quality.orElse(0) < 0 || quality.orElse(0) > 100) {
      throw wrongUsage("--quality takes 0 to 100");
    }
    if (!FORMATS.matcher(format.orElse("jpg")).matches()) {
      throw wrongUsage("--format takes jpg, png or webp");
    }
    try {
      return at.map(Quantities::time).orElse(Duration.ZERO);
    } catch (TypeConversionException e) {
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
  }

  /** Makes one, and returns what reports it, so that reports come in the inputs' order. */
  private Runnable make(Cordon cordon, ThumbnailPlan.Job job, Duration time) {
    try {
      Thumbnail thumbnail = cordon.thumbnail(FileArguments.source(job.input())).at(time);
      size.ifPresent(thumbnail::size);
      quality.ifPresent(thumbnail::quality);
      format
          .or(
              () ->
                  Optional.of("jpg").filter(unused -> output.equals(FileArguments.STANDARD_STREAM)))
          .ifPresent(thumbnail::format);
      Transcode.Result result =
          thumbnail.writeTo(FileArguments.destination(job.output(), overwrite));
      return () -> report(job, result);
    } catch (MediaException e) {
      return () -> {
        throw e;
      };
    }
  }

  private void report(ThumbnailPlan.Job job, Transcode.Result result) {
    MediaFormat picture = result.contents().tracks().getFirst().format();
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("file", job.input()));
    fields.put("output", job.output());
    fields.put("type", picture.type());
    fields.put("width", picture.require(Keys.WIDTH));
    fields.put("height", picture.require(Keys.HEIGHT));
    fields.put("warnings", result.warnings());
    console().warnings(job.input(), result.warnings());
    console().summary(fields, "Wrote " + job.output() + ": " + TrackReport.describe(picture));
  }
}
