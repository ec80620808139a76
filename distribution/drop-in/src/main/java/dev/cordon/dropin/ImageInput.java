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

/**
 * The images of a stream, in one row: each frame of an animation counts as one. It holds no worker
 * between calls, since few callers dispose of a reader.
 */
final class ImageInput {
  private static final String NAME = "the image";

  private final byte[] file;
  private final List<Track> tracks;
  private final ReadOptions options;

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

  /** Lends an image's frame, in RGBA, to a function. */
  <T> T decode(int index, Consumer<String> warn, Function<VideoFrame, T> use) {
    Place place = placeOf(index);
    try (FrameReader<VideoFrame> reader =
        SharedCordon.get()
            .readImages(
                Source.of(NAME, file),
                options
                    .withTrack(place.track.index())
                    .withDecoderSettings(
                        MediaFormat.EMPTY.with(Keys.MAX_FRAME_COUNT, place.frame + 1)))) {
      int number = 0;
      for (VideoFrame frame : reader) {
        if (number++ == place.frame && frame.pixelFormat() == PixelFormat.RGBA) {
          reader.warnings().forEach(warn);
          return use.apply(frame);
        }
      }
      throw MediaException.malformed(
          NAME + ": it is damaged before picture " + index + "; get the file again");
    }
  }
}
