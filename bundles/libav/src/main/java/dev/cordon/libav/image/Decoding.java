package dev.cordon.libav.image;

import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** The decoding of one image: what was asked for, and where its frames go. */
public final class Decoding {
  private final MediaFormat request;
  private final WorkContext context;
  private final long startUs;
  private final Consumer<Frame> output;
  private int frameCount;

  Decoding(MediaFormat request, WorkContext context, long startUs, Consumer<Frame> output) {
    this.request = request;
    this.context = context;
    this.startUs = startUs;
    this.output = output;
  }

  public int maxPixels() {
    return request.get(Keys.MAX_PIXELS, Integer.MAX_VALUE);
  }

  /** Throws if a picture would have more pixels than the limit allows. */
  public void checkSize(int width, int height) {
    if ((long) width * height > maxPixels()) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "it holds a picture of "
              + width
              + "x"
              + height
              + ", and the limit is "
              + maxPixels()
              + " pixels; if the file is sound, raise the setting max-image-pixels");
    }
  }

  public void warn(String message) {
    context.warn(message);
  }

  /**
   * Returns the share of an image's width and height that its frames need: 1 unless they shrink.
   */
  public double neededShare(MediaFormat image) {
    MediaFormat size = new Rendering(request).sizeOf(withTurn(image));
    return Math.max(
        (double) size.require(Keys.WIDTH) / image.require(Keys.WIDTH),
        (double) size.require(Keys.HEIGHT) / image.require(Keys.HEIGHT));
  }

  /** Returns whether a preview has an image's shape, and is large enough to stand in for it. */
  public boolean canUsePreview(MediaFormat image, int width, int height) {
    double across = (double) width / image.require(Keys.WIDTH);
    double down = (double) height / image.require(Keys.HEIGHT);
    double needed = neededShare(image);
    return needed < 1
        && Math.min(across, down) >= needed * 0.995
        && Math.abs(across / down - 1) < 0.02;
  }

  private MediaFormat withTurn(MediaFormat image) {
    return request.get(Keys.AS_STORED, 0) == 1 ? image : image.with(Exif.turnOf(image));
  }

  /** Opens the decoder that FFmpeg calls {@code name}, with its extradata and its options. */
  public PictureStream open(
      String name, Bytes config, Map<String, String> options, Iterator<ByteBuffer> packets) {
    Map<String, String> all = new HashMap<>(options);
    // FFmpeg counts its padding too. This only stops a bitstream that belies its header.
    all.put("max_pixels", Long.toString(Math.min(Integer.MAX_VALUE, 2L * maxPixels() + (1 << 22))));
    all.put("flags", "+unaligned");
    MediaFormat stream =
        MediaFormat.EMPTY
            .with(Keys.MIME, "video/x-" + name.replace("libaom-", ""))
            .with(Keys.CSD_0, config);
    return new PictureStream(name, stream, all, packets);
  }

  /** Returns the one picture of a packet, which the caller closes or emits. */
  public Picture decode(String name, Map<String, String> options, ByteBuffer packet) {
    try (PictureStream stream = open(name, Bytes.EMPTY, options, List.of(packet).iterator())) {
      return stream.next();
    }
  }

  /** Takes over a picture, and gives it to the application as a frame of {@code image}. */
  public void emit(Picture picture, MediaFormat image, long timeUs, long durationUs) {
    VideoFrame frame;
    try (picture) {
      frame =
          new Rendering(request)
              .render(picture, withTurn(image), context, startUs + timeUs, durationUs);
    }
    frameCount++;
    output.accept(frame);
  }

  /**
   * Emits an animation's frames, as far as they are wanted. Damage after the first ends it with a
   * warning.
   */
  public void animate(MediaFormat image, List<Long> durationsUs, IntFunction<Picture> frames) {
    long timeUs = 0;
    int count = Math.min(durationsUs.size(), request.get(Keys.MAX_FRAME_COUNT, Integer.MAX_VALUE));
    try {
      for (int index = 0; index < count; timeUs += durationsUs.get(index++)) {
        int number = index;
        emit(
            FileBytes.parsing(() -> frames.apply(number)),
            image,
            timeUs,
            durationsUs.size() > 1 ? durationsUs.get(index) : 0);
      }
    } catch (MediaException e) {
      if (frameCount == 0 || e.kind() != MediaException.Kind.MALFORMED) {
        throw e;
      }
      warn("it is damaged after frame " + frameCount + ", and the rest is left out");
    }
  }
}
