package dev.cordon.libav.codec;

import dev.cordon.libav.Device;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.Av1Metadata;
import dev.cordon.libav.mapping.AvPacket;
import dev.cordon.libav.mapping.Hdr10Plus;
import dev.cordon.libav.mapping.HevcUnits;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One of FFmpeg's decoders. It carries on past damage, and fails only if nothing can be decoded.
 */
final class LibavDecoder implements CodecComponent<Packet, Frame> {
  /** FFmpeg's own bound: more threads add delay and memory, and no speed. */
  private static final int MAX_THREADS = 16;

  /** More errors in a row than there can be packets in flight mean that the decoder is stuck. */
  private static final int MAX_ERRORS_IN_A_ROW = 4 * MAX_THREADS;

  /** WMA's frames run across its packets, so only a longer step forward is a gap. */
  private static final long WMA_SLACK_US = 250_000;

  /**
   * On a decoder's format: 1 says that most packets will only be decoded, on the way to a sample.
   */
  private static final Key<Integer> SKIPS_FRAMES = new Key<>("engine.skips-frames", Integer.class);

  /**
   * On arm64, FFmpeg's default inverse transform rounds otherwise than on x86-64. MPEG-4 is not
   * among these, since only the default follows the transform of the stream's own encoder.
   */
  private static final List<String> TYPES_WITH_ONE_TRANSFORM =
      List.of(MediaTypes.VIDEO_MPEG2, MediaTypes.VIDEO_H263);

  private static final int HEVC_SEQUENCE_SET = 33;

  private final MediaFormat format;
  private final String type;
  private final boolean ratesLag;
  private final boolean isWma;
  private final long frameLimit;
  private final boolean canSkipUnreferenced;
  private final WorkContext context;
  private final @Nullable DeviceDecoding device;
  private final TrackOverrides overrides;
  private final DecodedFrames frames;
  private final PictureAllocator allocator;
  private final CodecContext codec;
  private final AvPacket avPacket;
  private final long avFrame;
  private long nextTimeUs;
  private long framesLeft;
  private MediaFormat nextExtras = MediaFormat.EMPTY;
  private boolean started;
  private boolean startedMidGroup;
  private boolean decodedAny;
  private boolean skipsUnreferenced;
  private int firstError;

  LibavDecoder(String name, MediaFormat format, WorkContext context) {
    this(name, format, context, null);
  }

  LibavDecoder(String name, MediaFormat format, WorkContext context, @Nullable Device device) {
    this.device = device == null ? null : new DeviceDecoding(device, format);
    this.format = format;
    this.type = format.type();
    // These label the first frame of a new rate with the old one.
    this.ratesLag = type.startsWith(MediaTypes.AUDIO_MP3);
    this.isWma = type.startsWith("audio/x-wma");
    this.canSkipUnreferenced = canSkipUnreferenced(format);
    this.context = context;
    this.overrides = new TrackOverrides(format);
    this.frames =
        format.isVideo()
            ? new DecodedFrames.Video(format, overrides, context)
            : new DecodedFrames.Audio(format, context);
    long decoder = CodecContext.find(Av.AVCODEC_FIND_DECODER_BY_NAME, name);
    frameLimit = frameLimit(format);
    framesLeft = frameLimit;
    codec =
        new CodecContext(
            decoder,
            format,
            format.isVideo()
                ? videoOptions(format, device == null ? context.threadCount() : 1)
                : Map.of(),
            unused -> {});
    Field.CONTEXT_PKT_TIMEBASE.set(codec.pointer(), Rational.MICROSECONDS.pack());
    allocator =
        new PictureAllocator(context.blockPool(), format.get(Keys.MAX_PIXELS, Integer.MAX_VALUE));
    if (this.device != null) {
      this.device.attachTo(codec.pointer());
    } else if (format.isVideo()
        && (Field.CODEC_CAPABILITIES.getInt(decoder) & AvConstants.AV_CODEC_CAP_DR1) != 0) {
      allocator.install(codec.pointer());
    }
    try {
      codec.open(
          MediaException.Kind.MALFORMED, "the " + format.type() + " track's header can't be used");
    } catch (MediaException e) {
      allocator.close();
      throw e;
    }
    avPacket = new AvPacket();
    avFrame = Av.AV_FRAME_ALLOC.allocate();
  }

  /** Returns the frames after which a decoder stops. */
  static long frameLimit(MediaFormat format) {
    return format.get(Keys.FIRST_PICTURE_ONLY, 0) == 1
        ? 1
        : format.get(Keys.MAX_FRAME_COUNT).map(Long::valueOf).orElse(Long.MAX_VALUE);
  }

  /**
   * Threads that each take a frame would decode several to give one. In FFmpeg's VP8 decoder they
   * also race: a block can be predicted from rows of the previous frame that are not written yet.
   */
  private static boolean allowsFrameThreads(MediaFormat format) {
    return frameLimit(format) != 1 && !format.type().equals(MediaTypes.VIDEO_VP8);
  }

  /**
   * HEVC only tells that a picture is no reference within its own temporal layer, so there must be
   * no other layer (H.265, 7.3.2.2.1).
   */
  private static boolean canSkipUnreferenced(MediaFormat format) {
    if (!format.type().equals(MediaTypes.VIDEO_HEVC)) {
      return format.type().equals(MediaTypes.VIDEO_AVC);
    }
    List<Integer> extraLayerCounts =
        HevcUnits.parameterSets(format.get(Keys.CSD_0, Bytes.EMPTY)).stream()
            .filter(set -> set.limit() > 2 && (set.get(0) >> 1 & 0x3F) == HEVC_SEQUENCE_SET)
            .map(set -> set.get(2) >> 1 & 7)
            .distinct()
            .toList();
    return extraLayerCounts.equals(List.of(0));
  }

  private static Map<String, String> videoOptions(MediaFormat format, int processors) {
    // A frame that is skipped takes a thread's turn, and leaves its processor idle.
    int wanted = format.has(SKIPS_FRAMES) ? 4 * processors : processors + 1;
    int threads = processors == 1 ? 1 : Math.min(wanted, MAX_THREADS);
    return Map.of(
        "threads",
        Integer.toString(threads),
        "thread_type",
        allowsFrameThreads(format) ? "slice+frame" : "slice",
        // Without this, a crop on the left is rounded.
        "flags",
        "+unaligned",
        "idct",
        TYPES_WITH_ONE_TRANSFORM.contains(format.type()) ? "simple" : "auto");
  }

  @Override
  public MediaFormat outputFormat() {
    return frames.forecast(format);
  }

  @Override
  public void process(Packet input, Consumer<Frame> output) {
    // FFmpeg would take an empty packet for the end.
    if (!input.data().isEmpty() && framesLeft > 0) {
      boolean opensTheStream =
          !started && input.isKeyFrame() && !input.isDecodeOnly() && input.timeUs() == 0;
      skipUnreferenced(canSkipUnreferenced && input.isDecodeOnly());
      avPacket.set(format.isVideo() ? withMetadata(input) : input, type, Rational.MICROSECONDS);
      if (frameLimit == 1 && opensTheStream && decodesAlone()) {
        output.accept(takeFrame());
      } else {
        decode(avPacket.pointer(), output);
      }
    }
  }

  /** A picture that is not shown, and that no other refers to, need not be decoded at all. */
  private void skipUnreferenced(boolean skips) {
    if (skips != skipsUnreferenced) {
      skipsUnreferenced = skips;
      AvOptions.set(codec.pointer(), Map.of("skip_frame", skips ? "noref" : "default"));
    }
  }

  /**
   * Nothing shows before this picture, so it need not wait for those that the decoder would reorder
   * it with. A field needs its twin.
   */
  private boolean decodesAlone() {
    if (Av.AVCODEC_SEND_PACKET.status(codec.pointer(), avPacket.pointer()) == 0
        && Av.AVCODEC_SEND_PACKET.status(codec.pointer(), 0) == 0
        && Av.AVCODEC_RECEIVE_FRAME.status(codec.pointer(), avFrame) == 0
        && (Field.FRAME_FLAGS.getInt(avFrame) & AvConstants.AV_FRAME_FLAG_INTERLACED) == 0) {
      return true;
    }
    Av.AV_FRAME_UNREF.call(avFrame);
    Av.AVCODEC_FLUSH_BUFFERS.call(codec.pointer());
    return false;
  }

  private Packet withMetadata(Packet picture) {
    // Not at once, since an application may mark no packet as a key frame.
    if (startedMidGroup && picture.isKeyFrame()) {
      context.warn(
          "the "
              + type
              + " track starts between key frames, so its first pictures are left out or flawed");
    }
    startedMidGroup = !picture.isKeyFrame() && (startedMidGroup || !started);
    started = true;
    MediaFormat extras =
        (type.equals(MediaTypes.VIDEO_AV1) ? Av1Metadata.of(picture.data()) : MediaFormat.EMPTY)
            .with(picture.extras())
            .with(nextExtras);
    nextExtras = MediaFormat.EMPTY;
    if (extras.has(Keys.HDR_STATIC_INFO)) {
      overrides.note(extras);
    }
    return picture.withExtras(extras);
  }

  @Override
  public void setParameters(MediaFormat parameters) {
    MediaFormat unknown = format.isVideo() ? parameters.without(Keys.HDR10_PLUS_INFO) : parameters;
    if (!unknown.isEmpty()) {
      CodecComponent.super.setParameters(unknown);
    }
    nextExtras = Hdr10Plus.checked(parameters);
  }

  @Override
  public void drain(Consumer<Frame> output) {
    if (framesLeft > 0) {
      decode(0, output);
    }
    if (!decodedAny && firstError != 0) {
      throw AvError.toException(
          firstError,
          MediaException.Kind.MALFORMED,
          "none of the " + format.type() + " track could be decoded");
    }
  }

  private void decode(long packet, Consumer<Frame> output) {
    int status = Av.AVCODEC_SEND_PACKET.status(codec.pointer(), packet);
    if (status < 0) {
      noteError(status);
    }
    for (int errors = 0; errors < MAX_ERRORS_IN_A_ROW && framesLeft > 0; ) {
      status = Av.AVCODEC_RECEIVE_FRAME.status(codec.pointer(), avFrame);
      if (status == AvError.AGAIN || status == AvError.END_OF_FILE) {
        return;
      }
      if (status < 0) {
        noteError(status);
        errors++;
      } else {
        output.accept(takeFrame());
        errors = 0;
      }
    }
  }

  private Frame takeFrame() {
    if (device != null) {
      device.fetch(avFrame);
    }
    if (Field.FRAME_DECODE_ERROR_FLAGS.getInt(avFrame) != 0
        || (Field.FRAME_FLAGS.getInt(avFrame) & AvConstants.AV_FRAME_FLAG_CORRUPT) != 0) {
      context.warn(
          "some frames of the " + format.type() + " track are damaged, and were patched up");
    }
    if (ratesLag) {
      Field.FRAME_SAMPLE_RATE.setInt(avFrame, Field.CONTEXT_SAMPLE_RATE.getInt(codec.pointer()));
    }
    long statedUs = Field.FRAME_BEST_EFFORT_TIMESTAMP.get(avFrame);
    boolean followsOn =
        statedUs == AvConstants.AV_NOPTS_VALUE
            || (isWma && framesLeft < frameLimit && statedUs - nextTimeUs < WMA_SLACK_US);
    Frame frame = frames.toFrame(avFrame, followsOn ? nextTimeUs : statedUs);
    Av.AV_FRAME_UNREF.call(avFrame);
    nextTimeUs = frame.timeUs() + frame.durationUs();
    decodedAny = true;
    framesLeft--;
    return frame;
  }

  private void noteError(int status) {
    allocator.check();
    if (status == AvError.NO_MEMORY) {
      throw AvError.toException(status, MediaException.Kind.LIMIT, "decoding");
    }
    if (device != null) {
      throw AvError.toException(
          status, MediaException.Kind.UNSUPPORTED, "the device could not decode a packet");
    }
    if (firstError == 0) {
      firstError = status;
      context.warn(
          "some packets of the "
              + format.type()
              + " track could not be decoded, and are left out ("
              + AvError.describe(status)
              + ")");
    }
  }

  @Override
  public void flush() {
    Av.AVCODEC_FLUSH_BUFFERS.call(codec.pointer());
    nextTimeUs = 0;
    framesLeft = frameLimit;
  }

  @Override
  public void close() {
    Av.AV_FRAME_FREE.free(avFrame);
    avPacket.close();
    codec.close();
    allocator.close();
    frames.close();
    if (device != null) {
      device.close();
    }
  }
}
