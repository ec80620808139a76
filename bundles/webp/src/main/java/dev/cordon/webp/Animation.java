package dev.cordon.webp;

import dev.cordon.libav.image.Canvas;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.List;

/** The frames of an animation. */
record Animation(List<Chunk> frames) {
  static final int DURATION = 12;
  private static final int FLAGS = 15;
  static final int HEADER_BYTES = 16;
  private static final int DISPOSES = 1;
  static final int REPLACES = 2;

  StoredImage toImage(MediaFormat canvasFormat) {
    List<Long> durationsUs =
        frames.stream()
            .map(
                frame ->
                    StoredImage.shownUs(
                        frame.data().limit() < HEADER_BYTES
                            ? 0
                            : 1000L * Chunk.int24(frame.data(), DURATION)))
            .toList();
    MediaFormat format = canvasFormat.with(StoredImage.timing(durationsUs));
    return new StoredImage(
        format,
        job -> {
          try (Canvas canvas =
              new Canvas(format.require(Keys.WIDTH), format.require(Keys.HEIGHT), false)) {
            job.animate(format, durationsUs, index -> draw(frames.get(index).data(), canvas, job));
          }
        });
  }

  private static Picture draw(ByteBuffer frame, Canvas canvas, Decoding job) {
    try (Picture layer = new Bitstream(Chunk.in(FileBytes.from(frame, HEADER_BYTES))).decode(job)) {
      return canvas.draw(
          layer,
          new Canvas.Placement(
              2 * Chunk.int24(frame, 0),
              2 * Chunk.int24(frame, 3),
              (frame.get(FLAGS) & REPLACES) == 0,
              (frame.get(FLAGS) & DISPOSES) == 0 ? Canvas.Disposal.KEEP : Canvas.Disposal.CLEAR));
    }
  }
}
