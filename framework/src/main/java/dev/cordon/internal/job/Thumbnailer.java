package dev.cordon.internal.job;

import static java.util.Objects.requireNonNull;

import dev.cordon.Destination;
import dev.cordon.FinishedJob.Operation;
import dev.cordon.Fit;
import dev.cordon.JobLimits;
import dev.cordon.Overlay;
import dev.cordon.Source;
import dev.cordon.Thumbnail;
import dev.cordon.Transcode;
import dev.cordon.internal.codec.DestinationServer;
import dev.cordon.internal.job.image.Moment;
import dev.cordon.internal.job.image.OverlayReader;
import dev.cordon.internal.job.image.StillEdits;
import dev.cordon.internal.job.image.StillImage;
import dev.cordon.internal.job.plan.Arguments;
import dev.cordon.internal.job.plan.ImageOutput;
import dev.cordon.internal.job.plan.PictureRequest;
import dev.cordon.internal.job.plan.Region;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.internal.telemetry.JobReports;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Gathers a thumbnail's options, and makes it in a sandbox of its own. */
public final class Thumbnailer implements Thumbnail {
  private static final int MAX_TILES = 10_000;

  private record Sheet(int columns, int rows) {}

  private final Function<JobLimits, WorkerSandbox> sandboxes;
  private final Source source;
  private JobReports reports = new JobReports();
  private Box size = Box.of(320);
  private PictureRequest picture = PictureRequest.DEFAULT;
  private Optional<Overlay> overlay = Optional.empty();
  private Moment moment = Moment.FIRST;
  private Optional<Sheet> sheet = Optional.empty();
  private JobLimits limits = JobLimits.DEFAULT;
  private Optional<String> extension = Optional.empty();
  private MediaFormat settings = MediaFormat.EMPTY;

  public Thumbnailer(Function<JobLimits, WorkerSandbox> sandboxes, Source source) {
    this.sandboxes = sandboxes;
    this.source = source;
  }

  /** Makes this a job of the application's. */
  public Thumbnailer reportedTo(JobReports reports) {
    this.reports = reports;
    return this;
  }

  @Override
  public Thumbnail size(int width, int height, Fit fit) {
    size = new Box(width, height, fit);
    return this;
  }

  @Override
  public Thumbnail neverEnlarge() {
    picture = picture.neverEnlarging();
    return this;
  }

  @Override
  public Thumbnail crop(int left, int top, int width, int height) {
    picture = picture.withCrop(Region.checked(left, top, width, height));
    return this;
  }

  @Override
  public Thumbnail rotate(int degrees) {
    picture = picture.withRotation(degrees);
    return this;
  }

  @Override
  public Thumbnail overlay(Overlay image) {
    overlay = Optional.of(image);
    return this;
  }

  @Override
  public Thumbnail at(Duration time) {
    moment =
        new Moment.At(
            Arguments.checkAtLeast(
                0, TimeUnit.MICROSECONDS.convert(time), "the time in microseconds"));
    return this;
  }

  @Override
  public Thumbnail atAuto() {
    moment = new Moment.Telling();
    return this;
  }

  @Override
  public Thumbnail sheet(int columns, int rows) {
    if (Math.min(columns, rows) < 1 || (long) columns * rows > MAX_TILES) {
      throw new IllegalArgumentException(
          "a sheet takes 1 to " + MAX_TILES + " tiles, not " + columns + "x" + rows);
    }
    sheet = Optional.of(new Sheet(columns, rows));
    return this;
  }

  @Override
  public Thumbnail format(String extension) {
    this.extension = Optional.of(extension);
    return this;
  }

  @Override
  public Thumbnail quality(int quality) {
    settings = settings.with(Keys.QUALITY, Arguments.checkQuality(quality));
    return this;
  }

  @Override
  public Thumbnail limits(JobLimits own) {
    limits = limits.with(own);
    return this;
  }

  @Override
  public CompletableFuture<BufferedImage> toImageAsync() {
    return AsyncJob.start(this::toImage);
  }

  @Override
  public CompletableFuture<Transcode.Result> writeToAsync(Destination destination) {
    return AsyncJob.start(() -> writeTo(destination));
  }

  private List<StillImage> take(WorkerSandbox sandbox, List<Box> sizes) {
    Arguments.checkAtLeast(1, sizes.size(), "the number of sizes");
    if (sheet.isPresent() && !moment.equals(Moment.FIRST)) {
      throw MediaException.unsupported(
          source.name()
              + ": a sheet spans the whole video, and takes no time; leave one of them out");
    }
    PictureRequest edits =
        overlay
            .map(image -> picture.withOverlay(OverlayReader.read(sandbox, image)))
            .orElse(picture);
    StillEdits stills =
        new StillEdits(
            sandbox,
            source,
            sizes.stream()
                .map(box -> edits.withBox(box.width(), box.height()).withFit(box.fit()))
                .toList());
    List<StillImage> taken =
        sheet
            .map(tiles -> stills.sheets(tiles.columns, tiles.rows))
            .orElseGet(() -> stills.at(moment, StillImage.SRGB_RGBA));
    edits
        .overlay()
        .ifPresent(image -> taken.forEach(still -> still.warnings().addAll(image.warnings())));
    return taken;
  }

  @Override
  public BufferedImage toImage() {
    return toImages(List.of(size)).getFirst();
  }

  @Override
  public List<BufferedImage> toImages(List<Box> sizes) {
    return reports.run(Operation.THUMBNAIL, () -> draw(sizes));
  }

  private List<BufferedImage> draw(List<Box> sizes) {
    try (WorkerSandbox sandbox = sandboxes.apply(limits)) {
      return take(sandbox, sizes).stream().map(still -> still.picture().toImage()).toList();
    }
  }

  @Override
  public Transcode.Result writeTo(Destination destination) {
    return requireNonNull(writeAll(Map.of(size, destination)).get(size));
  }

  @Override
  public Map<Box, Transcode.Result> writeAll(Map<Box, Destination> destinations) {
    return reports.run(Operation.THUMBNAIL, () -> write(destinations));
  }

  private Map<Box, Transcode.Result> write(Map<Box, Destination> destinations) {
    List<Box> sizes = List.copyOf(destinations.keySet());
    List<Destination> places = List.copyOf(destinations.values());
    List<ImageOutput> outputs = places.stream().map(this::outputFor).toList();
    List<DestinationServer> drafts = new ArrayList<>();
    try (WorkerSandbox sandbox = sandboxes.apply(limits)) {
      List<StillImage> stills = take(sandbox, sizes);
      Map<Box, Transcode.Result> results = new LinkedHashMap<>();
      for (int index = 0; index < sizes.size(); index++) {
        drafts.add(sandbox.openDraft(places.get(index)));
        results.put(
            sizes.get(index),
            stills
                .get(index)
                .write(outputs.get(index), settings, drafts.getLast(), places.get(index).name()));
      }
      drafts.forEach(DestinationServer::commit);
      return Collections.unmodifiableMap(results);
    } finally {
      drafts.forEach(DestinationServer::close);
    }
  }

  private ImageOutput outputFor(Destination destination) {
    Arguments.checkNotOntoItself(source, destination);
    overlay.ifPresent(image -> Arguments.checkNotOntoItself(image.image(), destination));
    return ImageOutput.suggestedBy(extension.orElse(destination.name()))
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    destination.name()
                        + ": can't tell which format to write; end the name in, or ask for, one of "
                        + ImageOutput.EXTENSIONS));
  }
}
