package dev.cordon.webp;

import dev.cordon.libav.image.Alpha;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.List;

/** Lays the frames of an animation over one another. The canvas starts clear, as in browsers. */
record Animation(List<Chunk> frames) {
  private static final int DURATION = 12;
  private static final int FLAGS = 15;
  private static final int HEADER_BYTES = 16;
  private static final int DISPOSES = 1;
  private static final int REPLACES = 2;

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
          try (Picture canvas =
              Picture.blank(format.require(Keys.WIDTH), format.require(Keys.HEIGHT), false)) {
            job.animate(format, durationsUs, index -> draw(frames.get(index).data(), canvas, job));
          }
        });
  }

  /** Returns what the frame shows, and leaves the canvas as the next one finds it. */
  private static Picture draw(ByteBuffer frame, Picture canvas, Decoding job) {
    int left = 2 * Chunk.int24(frame, 0);
    int top = 2 * Chunk.int24(frame, 3);
    try (Picture layer = new Bitstream(Chunk.in(FileBytes.from(frame, HEADER_BYTES))).decode(job)) {
      layer.toRgba(false);
      if ((frame.get(FLAGS) & REPLACES) != 0) {
        canvas.paste(layer, left, top);
      } else {
        Alpha.blend(canvas, layer, left, top);
      }
      Picture shown = canvas.copy();
      if ((frame.get(FLAGS) & DISPOSES) != 0) {
        try (Picture clear = Picture.blank(layer.width(), layer.height(), false)) {
          canvas.paste(clear, left, top);
        }
      }
      return shown;
    }
  }
}
