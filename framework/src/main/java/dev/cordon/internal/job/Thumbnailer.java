package dev.cordon.internal.job;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import dev.cordon.Destination;
import dev.cordon.JobLimits;
import dev.cordon.Source;
import dev.cordon.Thumbnail;
import dev.cordon.Transcode;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.awt.image.BufferedImage;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Gathers a thumbnail's options, and makes it in a sandbox of its own. */
public final class Thumbnailer implements Thumbnail {
  private static final int DEFAULT_SIDE = 320;
  private static final MediaFormat RENDERING =
      MediaFormat.EMPTY.with(Keys.SRGB, 1).with(Keys.PIXEL_FORMAT, PixelFormat.RGBA.label());

  private final Function<JobLimits, WorkerSandbox> sandboxes;
  private final Source source;
  private int side = DEFAULT_SIDE;
  private long timeUs;
  private JobLimits limits = JobLimits.DEFAULT;
  private Optional<String> extension = Optional.empty();
  private MediaFormat settings = MediaFormat.EMPTY;

  public Thumbnailer(Function<JobLimits, WorkerSandbox> sandboxes, Source source) {
    this.sandboxes = sandboxes;
    this.source = source;
  }

  @Override
  public Thumbnail size(int longerSide) {
    Arguments.checkAtLeast(1, longerSide, "a size");
    side = longerSide;
    return this;
  }

  @Override
  public Thumbnail at(Duration time) {
    timeUs =
        Arguments.checkAtLeast(0, TimeUnit.MICROSECONDS.convert(time), "the time in microseconds");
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

  private StillImage take(WorkerSandbox sandbox) {
    return StillImage.of(sandbox, source, timeUs, new TrackRequest.Box(side, side), RENDERING);
  }

  @Override
  public BufferedImage toImage() {
    try (WorkerSandbox sandbox = sandboxes.apply(limits)) {
      VideoFrame picture = take(sandbox).picture();
      BufferedImage image =
          new BufferedImage(
              picture.width(),
              picture.height(),
              picture.format().get(Keys.HAS_ALPHA, 0) == 1
                  ? BufferedImage.TYPE_INT_ARGB
                  : BufferedImage.TYPE_INT_RGB);
      Plane plane = picture.plane(0);
      for (int y = 0; y < plane.rows(); y++) {
        int[] row = plane.row(y).toArray(JAVA_INT_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN));
        Arrays.setAll(row, x -> Integer.rotateRight(row[x], Byte.SIZE));
        image.getRaster().setDataElements(0, y, row.length, 1, row);
      }
      return image;
    }
  }

  @Override
  public Transcode.Result writeTo(Destination destination) {
    ImageOutput output =
        ImageOutput.suggestedBy(extension.orElse(destination.name()))
            .orElseThrow(
                () ->
                    MediaException.unsupported(
                        destination.name()
                            + ": can't tell which format to write; end the name in, or ask for, one"
                            + " of "
                            + ImageOutput.EXTENSIONS));
    Arguments.checkNotOntoItself(source, destination);
    try (WorkerSandbox sandbox = sandboxes.apply(limits)) {
      return take(sandbox).write(output, settings, destination);
    }
  }
}
