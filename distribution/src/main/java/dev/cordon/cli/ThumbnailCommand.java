package dev.cordon.cli;

import static java.util.Objects.requireNonNull;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Fit;
import dev.cordon.Source;
import dev.cordon.Thumbnail;
import dev.cordon.Transcode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.nio.file.Files;
import java.nio.file.LinkOption;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code cordon thumbnail}. */
@Command(
    name = "thumbnail",
    description = "Makes one small, upright picture in sRGB of each image, video or cover.",
    sortOptions = false,
    footer = {
      "  cordon thumbnail IMG_0042.heic small.jpg",
      "  cordon thumbnail holiday.mp4 poster.webp --at auto --size 640",
      "  cordon thumbnail me.jpg avatar.jpg --size 64x64,256x256 --fit cover",
      "  cordon thumbnail holiday.mp4 sheet.jpg --sheet 10x10 --size 160",
      "  cordon thumbnail photos/ --output thumbnails/"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ThumbnailCommand extends Subcommand {
  /** Each job has a worker of its own, with its memory. */
  private static final int MAX_DEFAULT_JOBS = 8;

  private static final Pattern FORMATS = Pattern.compile("(?i)jpe?g|png|webp|heic|gif");

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "IN and then OUT. With --output: files, folders of them, or - for standard input.")
  private List<String> inputs;

  @Option(
      names = "--output",
      paramLabel = "PATH",
      description = "A file, -, or a folder. In a folder, inputs of one name are numbered.")
  private Optional<String> output;

  @Option(
      names = "--size",
      paramLabel = "SIZES",
      description =
          "The longer side (the default is 320), or WxH. Of several, such as 160,640, each is added"
              + " to its output's name.")
  private String sizeList = "320";

  @Mixin private PictureOptions picture;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "A time such as 3.5 or 1:30; or auto, which skips black frames and fades.")
  private Optional<String> at;

  @Option(
      names = "--sheet",
      paramLabel = "COLUMNSxROWS",
      description = "Frames from the whole video on one sheet, each of --size.")
  private Optional<String> sheet;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "jpg, png, webp or gif. The default is the output's extension, else jpg.")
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

  @Mixin private JobOptions jobOptions;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    List<String> files = output.isPresent() ? inputs : inputs.subList(0, 1);
    String place = output.orElseGet(this::secondWord);
    Map<String, Thumbnail.Box> sizes = checkedSizes();
    checkOptions(place, files.size() * sizes.size());
    try (Cordon cordon = startCordon();
        ProgressBar bar = new ProgressBar(console());
        ExecutorService threads = Executors.newFixedThreadPool(jobs)) {
      // A wrong option is said once, and not for each input.
      configure(cordon.thumbnail(Source.of("", new byte[0])));
      List<ThumbnailPlan.Job> planned =
          ThumbnailPlan.of(files, place, format.orElse("jpg"), sizes.keySet());
      List<Future<Runnable>> reports =
          planned.stream().map(job -> threads.submit(() -> make(cordon, job, sizes))).toList();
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

  /** A pattern such as *.jpg may give two inputs, so a file that exists is not taken for OUT. */
  private String secondWord() {
    String last = inputs.getLast();
    if (inputs.size() != 2
        || !FORMATS.matcher(last.substring(last.lastIndexOf('.') + 1)).matches()
        || !last.contains(".")) {
      throw wrongUsage("give IN and then the name of an image to write, or add --output");
    }
    if (Files.exists(FileArguments.path(last), LinkOption.NOFOLLOW_LINKS)) {
      throw wrongUsage(
          last
              + " exists, so it may be an input; to replace it, name it with --output and add"
              + " --overwrite");
    }
    if (Files.isDirectory(FileArguments.path(inputs.getFirst()))) {
      throw wrongUsage("the thumbnails of a folder need a folder; name it with --output");
    }
    return last;
  }

  /** Returns each size by what it adds to an output's name. */
  private Map<String, Thumbnail.Box> checkedSizes() {
    Map<String, Thumbnail.Box> sizes = new LinkedHashMap<>();
    try {
      for (String word : sizeList.strip().split("\\s*,\\s*", -1)) {
        boolean isSide = word.matches("\\d{1,9}");
        Quantities.Size box =
            isSide
                ? new Quantities.Size(Integer.parseInt(word), Integer.parseInt(word))
                : Quantities.size(word);
        Thumbnail.Box size =
            new Thumbnail.Box(box.width(), box.height(), picture.fit().orElse(Fit.CONTAIN));
        if (!sizes.containsValue(size)) {
          sizes.put("-" + box.width() + (isSide ? "" : "x" + box.height()), size);
        }
      }
    } catch (TypeConversionException | IllegalArgumentException e) {
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
    return sizes.size() == 1 ? Map.of("", sizes.values().iterator().next()) : sizes;
  }

  private void checkOptions(String place, int outputCount) {
    if (place.equals(FileArguments.STANDARD_STREAM) && (console().json() || outputCount > 1)) {
      throw wrongUsage("--output - takes one input and one size, and leaves no room for --json");
    }
    if (jobs < 1) {
      throw wrongUsage("--jobs must be at least 1");
    }
    if (!FORMATS.matcher(format.orElse("jpg")).matches()) {
      throw wrongUsage("--format takes jpg, png, webp or gif");
    }
    if (sheet.isPresent() && at.isPresent()) {
      throw wrongUsage("a --sheet spans the whole video, and takes no --at");
    }
  }

  private Thumbnail configure(Thumbnail job) {
    try {
      if (at.filter("auto"::equalsIgnoreCase).isPresent()) {
        job.atAuto();
      } else {
        at.map(Quantities::time).ifPresent(job::at);
      }
      if (picture.neverEnlarges()) {
        job.neverEnlarge();
      }
      picture
          .crop()
          .ifPresent(part -> job.crop(part.left(), part.top(), part.width(), part.height()));
      picture.overlay(jobOptions).ifPresent(job::overlay);
      sheet.map(Quantities::size).ifPresent(tiles -> job.sheet(tiles.width(), tiles.height()));
      quality.ifPresent(job::quality);
      format
          .or(() -> output.filter(FileArguments.STANDARD_STREAM::equals).map(unused -> "jpg"))
          .ifPresent(job::format);
      return job.rotate(picture.rotationDegrees()).limits(jobOptions.limits());
    } catch (TypeConversionException | IllegalArgumentException e) {
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
  }

  /** Makes those of one input, and returns what reports them, so that reports come in order. */
  private Runnable make(Cordon cordon, ThumbnailPlan.Job job, Map<String, Thumbnail.Box> sizes) {
    try {
      Map<Thumbnail.Box, Destination> destinations = new LinkedHashMap<>();
      sizes.forEach(
          (suffix, size) ->
              destinations.put(size, FileArguments.destination(job.outputWith(suffix), overwrite)));
      Map<Thumbnail.Box, Transcode.Result> results =
          configure(cordon.thumbnail(jobOptions.source(job.input()))).writeAll(destinations);
      return () ->
          sizes.forEach(
              (suffix, size) ->
                  report(job.input(), job.outputWith(suffix), requireNonNull(results.get(size))));
    } catch (MediaException e) {
      return () -> {
        throw e;
      };
    }
  }

  private void report(String input, String written, Transcode.Result result) {
    MediaFormat image = result.contents().tracks().getFirst().format();
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("file", input));
    fields.put("output", written);
    fields.put("type", image.type());
    fields.put("width", image.require(Keys.WIDTH));
    fields.put("height", image.require(Keys.HEIGHT));
    fields.put("warnings", result.warnings());
    console().warnings(input, result.warnings());
    console().summary(fields, "Wrote " + written + ": " + TrackReport.describe(image));
  }
}
