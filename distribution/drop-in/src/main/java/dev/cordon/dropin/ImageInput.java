package dev.cordon.dropin;

import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Track;
import dev.cordon.media.VideoFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.imageio.stream.ImageInputStream;

/** The images of a stream, in one row: each frame of an animation counts as one. */
final class ImageInput {
  private static final String NAME = "the image";

  private final byte[] file;
  private final List<Track> tracks;
  private final ReadOptions options;
  private final IdleJobs.Slot<Playback> idle = new IdleJobs.Slot<>();

  /** Reads the stream from its position to its end. */
  ImageInput(ImageInputStream stream, ImageKind kind) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    // The worker reads first, so that its limit on a file's size holds here too.
    tracks =
        SharedCordon.get()
            .probe(
                Source.of(
                    NAME,
                    new BorrowedStream(
                        (target, offset, length) -> {
                          int count = stream.read(target, offset, length);
                          copy.write(target, offset, Math.max(0, count));
                          return count;
                        })))
            .tracks()
            .stream()
            .filter(track -> track.format().isImage())
            .toList();
    if (tracks.isEmpty()) {
      throw MediaException.unsupported(
          NAME + ": it holds no picture; check that it is an image file");
    }
    file = copy.toByteArray();
    options =
        ReadOptions.DEFAULT
            .withSrgb()
            .withDecoderSettings(
                MediaFormat.EMPTY.with(Keys.AS_STORED, kind.staysAsStored() ? 1 : 0));
  }

  private static int frameCount(Track track) {
    return Math.max(1, track.format().get(Keys.FRAME_COUNT, 1));
  }

  int count() {
    return (int)
        Math.min(Integer.MAX_VALUE, tracks.stream().mapToLong(ImageInput::frameCount).sum());
  }

  private record Place(Track track, int frame) {}

  private Place placeOf(int index) {
    int frame = Objects.checkIndex(index, count());
    int track = 0;
    while (frame >= frameCount(tracks.get(track))) {
      frame -= frameCount(tracks.get(track++));
    }
    return new Place(tracks.get(track), frame);
  }

  /** Describes an image as {@link #decode} gives it. */
  MediaFormat format(int index) {
    MediaFormat format = placeOf(index).track.format();
    boolean sideways =
        options.decoderSettings().get(Keys.AS_STORED, 0) == 1
            && format.get(Keys.EXIF_ORIENTATION, 1) > 4;
    return sideways
        ? format
            .with(Keys.WIDTH, format.require(Keys.HEIGHT))
            .with(Keys.HEIGHT, format.require(Keys.WIDTH))
        : format;
  }

  /** A decoder that has given the frames before {@code nextFrame}. */
  private static final class Playback implements IdleJobs.Job {
    private final Track track;
    private final FrameReader<VideoFrame> reader;
    private int nextFrame;

    Playback(Track track, FrameReader<VideoFrame> reader) {
      this.track = track;
      this.reader = reader;
    }

    @Override
    public void close() {
      reader.close();
    }
  }

  /** Goes on with the last call's decoder if it can, so that reading all frames is linear. */
  private Playback playbackFor(Place place) {
    Playback last = idle.take();
    if (last != null && last.track.equals(place.track) && last.nextFrame <= place.frame) {
      return last;
    }
    if (last != null) {
      last.close();
    }
    return new Playback(
        place.track,
        IdleJobs.start(
            () ->
                SharedCordon.get()
                    .readImages(Source.of(NAME, file), options.withTrack(place.track.index()))));
  }

  /** Lends an image's frame, in RGBA, to a function. */
  <T> T decode(int index, Consumer<String> warn, Function<VideoFrame, T> use) {
    Place place = placeOf(index);
    Playback playback = playbackFor(place);
    boolean goesOn = false;
    try {
      while (true) {
        try (VideoFrame frame = playback.reader.read().orElseThrow(() -> damagedBefore(index))) {
          if (playback.nextFrame++ == place.frame) {
            if (frame.pixelFormat() != PixelFormat.RGBA) {
              throw damagedBefore(index);
            }
            playback.reader.warnings().forEach(warn);
            T result = use.apply(frame);
            goesOn = playback.nextFrame < frameCount(place.track);
            return result;
          }
        }
      }
    } finally {
      if (goesOn) {
        idle.keep(playback);
      } else {
        playback.close();
      }
    }
  }

  private static MediaException damagedBefore(int index) {
    return MediaException.malformed(
        NAME + ": it is damaged before picture " + index + "; get the file again");
  }

  /** Gives back the worker, if it holds one. */
  void release() {
    idle.close();
  }
}
