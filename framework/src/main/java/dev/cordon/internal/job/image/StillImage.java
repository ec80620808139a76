package dev.cordon.internal.job.image;

import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.internal.codec.DestinationServer;
import dev.cordon.internal.job.plan.ImageOutput;
import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.internal.job.stage.JobResult;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Track;
import dev.cordon.media.VideoFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One upright picture of an image, a video or a cover. It lasts as long as its sandbox. */
public record StillImage(
    WorkerSandbox sandbox,
    VideoFrame picture,
    Contents contents,
    Track track,
    List<String> warnings) {
  /** As a rendering: what a screen shows as it is. */
  public static final MediaFormat SRGB_RGBA =
      MediaFormat.EMPTY.with(Keys.SRGB, 1).with(Keys.PIXEL_FORMAT, PixelFormat.RGBA.label());

  /** Takes the picture of a moment; see {@link StillReader}. */
  static StillImage of(
      WorkerSandbox sandbox,
      Source source,
      Moment moment,
      Function<MediaFormat, TrackRequest.Box> boxOf,
      MediaFormat rendering) {
    StillReader reader =
        new StillReader(
            sandbox, source, ReadOptions.DEFAULT, moment.equals(Moment.FIRST), boxOf, rendering);
    return reader.toStill(reader.at(moment));
  }

  /** Returns another picture of the same file. */
  StillImage with(VideoFrame edited) {
    return new StillImage(sandbox, edited, contents, track, new ArrayList<>(warnings));
  }

  /** Tells what a conversion loses by keeping only this picture of the file. */
  void warnOfOtherPictures() {
    if (track.format().isVideo()
        || imagesOf(contents).anyMatch(image -> image.get(Keys.FRAME_COUNT, 1) > 1)) {
      warnings.add("it is a moving picture, of which one frame is kept");
    } else {
      warningOfOtherPages(contents).ifPresent(warnings::add);
    }
  }

  static Optional<String> warningOfOtherPages(Contents contents) {
    return Optional.of(imagesOf(contents).count())
        .filter(count -> count > 1)
        .map(
            count ->
                "it has "
                    + count
                    + " pages or images, of which the first is kept; 'cordon decode --track N'"
                    + " reads the others");
  }

  private static Stream<MediaFormat> imagesOf(Contents contents) {
    return contents.tracks().stream()
        .map(Track::format)
        .filter(format -> format.isImage() && !format.has(Keys.COVER_ART));
  }

  /** Writes the picture as a file, which is not committed yet. */
  public Transcode.Result write(
      ImageOutput output, MediaFormat settings, DestinationServer draft, String name) {
    Contents written = output.write(sandbox, picture, settings, draft, name, warnings);
    return new JobResult(written, List.copyOf(warnings));
  }
}
