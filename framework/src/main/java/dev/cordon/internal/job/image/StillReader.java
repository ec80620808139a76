package dev.cordon.internal.job.image;

import dev.cordon.MediaCodec;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.job.plan.OneByOne;
import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.internal.job.plan.VideoRecoding;
import dev.cordon.internal.job.read.TrackKind;
import dev.cordon.internal.job.read.TrackReader;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Track;
import dev.cordon.media.VideoFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads upright pictures of an image, a video or a cover, each shrunk into a box. */
final class StillReader {
  static final String WRONG_COLORS =
      "its colours are wrong, since only a decoder of Dolby Vision can restore them";

  /** How much of a video is searched for a telling frame. */
  private static final long SEARCH_US = 20_000_000;

  private static final int SEARCH_FRAMES = 1200;
  private static final Key<Integer> PICKS_FRAME = new Key<>("engine.picks-frame", Integer.class);

  private final WorkerSandbox sandbox;
  private final String name;
  private final TrackReader<VideoFrame> reader;
  private MediaFormat wanted = MediaFormat.EMPTY;
  private @Nullable MediaCodec<Frame, Frame> renderer;

  /**
   * @param boxOf is given the track's format before any decoding, and may refuse it
   * @param rendering adds to what is asked of the decoder
   */
  StillReader(
      WorkerSandbox sandbox,
      Source source,
      ReadOptions options,
      boolean readsOnlyFirst,
      Function<MediaFormat, TrackRequest.Box> boxOf,
      MediaFormat rendering) {
    this.sandbox = sandbox;
    this.name = source.name();
    MediaFormat extent =
        readsOnlyFirst
            ? MediaFormat.EMPTY.with(Keys.MAX_FRAME_COUNT, 1).with(Keys.FIRST_PICTURE_ONLY, 1)
            : MediaFormat.EMPTY;
    this.reader =
        new TrackReader<>(
            VideoFrame.class,
            TrackKind.PICTURE,
            sandbox,
            source,
            options,
            track -> {
              TrackRequest.Box box = Failures.naming(source.name(), () -> boxOf.apply(track));
              wanted =
                  MediaFormat.EMPTY
                      .with(Keys.PIXEL_FORMAT, PixelFormat.AS_CODED)
                      .with(Keys.FIT_WIDTH, box.width())
                      .with(Keys.FIT_HEIGHT, box.height())
                      .with(rendering);
              return (track.isVideo() ? VideoRecoding.decodedLayout(track) : wanted).with(extent);
            });
  }

  Contents contents() {
    return reader.contents();
  }

  Track track() {
    return reader.track();
  }

  /** Returns the picture of a moment. Nothing may have been read before. */
  VideoFrame at(Moment moment) {
    if (moment instanceof Moment.At(long timeUs) && timeUs > 0) {
      reader.advanceTo(timeUs);
    }
    VideoFrame first = reader.read().orElseThrow(this::noPicture);
    return render(moment instanceof Moment.Telling ? pickFrom(first) : first);
  }

  Optional<VideoFrame> next() {
    return reader.read().map(this::render);
  }

  MediaException noPicture() {
    return MediaException.malformed(name + ": it holds no picture; get the file again");
  }

  private VideoFrame pickFrom(VideoFrame first) {
    MediaFormat target =
        MediaFormat.EMPTY.with(Keys.MIME, MediaTypes.VIDEO_RAW).with(PICKS_FRAME, 1);
    try (MediaCodec<Frame, Frame> picker = sandbox.createConverter(target, name)) {
      Optional<VideoFrame> next = Optional.of(first);
      for (int count = 1; next.isPresent(); count++) {
        try (VideoFrame frame = next.get()) {
          Optional<VideoFrame> picked = OneByOne.convert(picker, frame);
          if (picked.isPresent()) {
            return picked.get();
          }
          boolean searchesOn = count < SEARCH_FRAMES && frame.timeUs() - first.timeUs() < SEARCH_US;
          next = searchesOn ? reader.read() : Optional.empty();
        }
      }
      return OneByOne.picture(OneByOne.last(picker));
    }
  }

  /** Takes over a decoded frame. */
  private VideoFrame render(VideoFrame decoded) {
    MediaFormat track = track().format();
    VideoFrame picture = decoded;
    // A vendor's image decoder need not know our keys.
    if (track.isVideo() || !reader.codec().isBuiltIn()) {
      try (decoded) {
        if (renderer == null) {
          renderer =
              sandbox.createConverter(
                  wanted
                      .with(Keys.MIME, MediaTypes.VIDEO_RAW)
                      .with(track.only(Keys.ROTATION_DEGREES, Keys.MIRRORED)),
                  name);
        }
        picture = OneByOne.convertAtOnce(renderer, decoded);
      }
    }
    if (picture.width() > wanted.require(Keys.FIT_WIDTH)
        || picture.height() > wanted.require(Keys.FIT_HEIGHT)
        || !PixelFormat.requestedBy(wanted)
            .orElse(picture.pixelFormat())
            .equals(picture.pixelFormat())) {
      throw OneByOne.anotherPicture(name);
    }
    return picture;
  }

  /** Returns a picture with what is known of its file so far. */
  StillImage toStill(VideoFrame picture) {
    List<String> warnings = new ArrayList<>(reader.warnings());
    if (VideoRecoding.needsDolbyVision(track().format())) {
      warnings.add(WRONG_COLORS);
    }
    if (renderer != null) {
      renderer.warnings().stream().distinct().forEach(warnings::add);
    }
    return new StillImage(sandbox, picture, contents(), track(), warnings);
  }
}
