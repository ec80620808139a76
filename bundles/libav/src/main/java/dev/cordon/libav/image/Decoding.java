package dev.cordon.libav.image;

import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The decoding of one image: what was asked for, and where its frames go. */
public final class Decoding {
  /** The options with which FFmpeg fails at damage. */
  public static final Map<String, String> STRICT = Map.of("err_detect", "explode");

  /** The decoders that one format borrows from another, and the types that each stands for. */
  private static final Map<String, List<String>> TYPES_BY_DECODER =
      Map.of(
          "mjpeg", List.of(MediaTypes.IMAGE_JPEG),
          "jpegls", List.of(MediaTypes.IMAGE_JPEG),
          "png", List.of(MediaTypes.IMAGE_PNG),
          "h264", List.of(MediaTypes.VIDEO_AVC),
          "hevc", List.of(MediaTypes.IMAGE_HEIC, MediaTypes.VIDEO_HEVC),
          "libaom-av1", List.of(MediaTypes.IMAGE_AVIF, MediaTypes.VIDEO_AV1));

  private final MediaFormat request;
  private final WorkContext context;
  private final long startUs;
  private final Consumer<Frame> output;
  private final AtomicBoolean damaged = new AtomicBoolean();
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

  /** Throws unless the application accepts a type of image that lies inside this one. */
  public void requireAccepted(String type) {
    context.acceptedFormats().require(type);
  }

  private void requireDecoderAccepted(String name) {
    List<String> types = TYPES_BY_DECODER.getOrDefault(name, List.of());
    if (!types.isEmpty() && types.stream().noneMatch(context.acceptedFormats()::contains)) {
      requireAccepted(types.getFirst());
    }
  }

  public void warn(String message) {
    context.warn(message);
  }

  /** Says, once, that the picture is not all that it should be. */
  public void warnOfDamage() {
    if (!damaged.getAndSet(true)) {
      warn("it is cut short or damaged, so a part of its picture may be missing or wrong");
    }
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

  /** Undoes the turn that a library has given a picture, if it is wanted as it is stored. */
  public void turnBackIfAsked(Picture picture, MediaFormat image) {
    if (request.get(Keys.AS_STORED, 0) == 1) {
      MediaFormat turn = Exif.turnOf(image);
      // A turn with a mirroring is its own inverse.
      int degrees = turn.require(Keys.ROTATION_DEGREES);
      picture.turn(
          turn.require(Keys.MIRRORED) == 1
              ? turn
              : turn.with(Keys.ROTATION_DEGREES, (360 - degrees) % 360));
    }
  }

  private MediaFormat withTurn(MediaFormat image) {
    return request.get(Keys.AS_STORED, 0) == 1 ? image : image.with(Exif.turnOf(image));
  }

  /** Opens the decoder that FFmpeg calls {@code name}, with its extradata and its options. */
  public PictureStream open(
      String name, Bytes config, Map<String, String> options, Iterator<ByteBuffer> packets) {
    requireDecoderAccepted(name);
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

  /**
   * Returns a picture that decodes with no error. Failing that, it warns and returns what FFmpeg
   * makes of it, which by default conceals damage and says nothing.
   *
   * @param decoder takes options for FFmpeg
   */
  public Picture noticingDamage(Function<Map<String, String>, Picture> decoder) {
    try {
      return decoder.apply(STRICT);
    } catch (MediaException e) {
      if (e.kind() != MediaException.Kind.MALFORMED) {
        throw e;
      }
      Picture concealed = decoder.apply(Map.of());
      warnOfDamage();
      return concealed;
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
