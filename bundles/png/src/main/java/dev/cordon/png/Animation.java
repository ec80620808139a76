package dev.cordon.png;

import dev.cordon.libav.image.Canvas;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The frames of an animated PNG (PNG, third edition, 11.3.6). Each is decoded as a PNG of its own.
 *
 * @param shared the header, and the chunks that say what every frame's samples mean
 * @param statedCount the frames that the file should have
 */
record Animation(List<Chunk> shared, List<Frame> frames, int statedCount) {
  private static final Set<String> SHARED = Set.of(Chunk.HEADER, "PLTE", "tRNS", "cICP");

  // Where a frame's control chunk has its fields.
  private static final int WIDTH = 4;
  private static final int HEIGHT = 8;
  private static final int LEFT = 12;
  private static final int TOP = 16;
  private static final int DELAY_NUMERATOR = 20;
  private static final int DELAY_DENOMINATOR = 22;
  private static final int DISPOSAL = 24;
  private static final int BLENDING = 25;
  private static final int CONTROL_BYTES = 26;

  private static final int DEFAULT_DENOMINATOR = 100;
  private static final List<Canvas.Disposal> DISPOSALS =
      List.of(Canvas.Disposal.KEEP, Canvas.Disposal.CLEAR, Canvas.Disposal.RESTORE);

  record Frame(ByteBuffer control, List<Chunk> pixels) {
    long durationUs() {
      int denominator = control.getChar(DELAY_DENOMINATOR);
      return StoredImage.shownUs(
          Math.round(
              control.getChar(DELAY_NUMERATOR)
                  * 1e6
                  / (denominator == 0 ? DEFAULT_DENOMINATOR : denominator)));
    }

    Canvas.Placement placement() {
      return new Canvas.Placement(
          control.getInt(LEFT),
          control.getInt(TOP),
          control.get(BLENDING) == 1,
          DISPOSALS.get(control.get(DISPOSAL)));
    }
  }

  /** A default image with no control chunk before it is no part of the animation. */
  static Optional<Animation> of(List<Chunk> chunks) {
    List<Chunk> head = chunks.stream().takeWhile(chunk -> !chunk.is(Chunk.PIXELS)).toList();
    List<Frame> frames = new ArrayList<>();
    for (Chunk chunk : chunks) {
      if (chunk.is("fcTL") && chunk.data().limit() >= CONTROL_BYTES) {
        frames.add(new Frame(chunk.data(), new ArrayList<>()));
      } else if (!frames.isEmpty() && chunk.is(Chunk.PIXELS)) {
        frames.getLast().pixels.add(chunk);
      } else if (!frames.isEmpty() && chunk.is("fdAT") && chunk.data().limit() > Integer.BYTES) {
        // Its data follows a sequence number.
        frames
            .getLast()
            .pixels
            .add(new Chunk(Chunk.PIXELS, FileBytes.from(chunk.data(), Integer.BYTES)));
      }
    }
    frames.removeIf(frame -> frame.pixels.isEmpty());
    return Chunk.find(head, "acTL")
        .filter(control -> control.limit() >= Integer.BYTES)
        .map(
            control ->
                new Animation(
                    head.stream().filter(chunk -> SHARED.contains(chunk.type())).toList(),
                    frames,
                    control.getInt(0)));
  }

  boolean isWhole() {
    return frames.size() >= statedCount;
  }

  StoredImage toImage(MediaFormat still) {
    int width = still.require(Keys.WIDTH);
    int height = still.require(Keys.HEIGHT);
    List<Long> durationsUs = frames.stream().map(Frame::durationUs).toList();
    ByteBuffer first = frames.getFirst().control;
    boolean baresCanvas =
        first.getInt(WIDTH) < width
            || first.getInt(HEIGHT) < height
            || frames.stream().anyMatch(frame -> frame.control.get(DISPOSAL) != 0);
    MediaFormat format =
        (baresCanvas ? still.with(Keys.HAS_ALPHA, 1) : still).with(StoredImage.timing(durationsUs));
    boolean deep = still.require(Keys.BITS_PER_SAMPLE) > Byte.SIZE;
    return new StoredImage(
        format,
        job -> {
          try (Canvas canvas = new Canvas(width, height, deep)) {
            job.animate(format, durationsUs, index -> draw(frames.get(index), canvas, job));
          }
        });
  }

  private Picture draw(Frame frame, Canvas canvas, Decoding job) {
    int width = frame.control.getInt(WIDTH);
    int height = frame.control.getInt(HEIGHT);
    job.checkSize(width, height);
    List<Chunk> chunks = new ArrayList<>(shared);
    ByteBuffer header = FileBytes.join(List.of(shared.getFirst().data()));
    chunks.set(0, new Chunk(Chunk.HEADER, header.putInt(0, width).putInt(4, height)));
    chunks.addAll(frame.pixels);
    chunks.add(new Chunk(Chunk.END, ByteBuffer.allocate(0)));
    try (Picture layer = PngPicture.decode(Chunk.toFile(chunks), job)) {
      return canvas.draw(layer, frame.placement());
    }
  }
}
