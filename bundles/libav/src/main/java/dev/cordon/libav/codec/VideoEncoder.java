package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** One of FFmpeg's video encoders. It takes frames of any size and layout. */
final class VideoEncoder implements CodecComponent<Frame, Packet> {
  private static final double DEFAULT_FRAME_RATE = 30;
  private static final double DEFAULT_KEY_FRAME_INTERVAL_S = 5;
  private static final int MAX_THREADS = 16;

  private final String name;
  private final Function<MediaFormat, Map<String, String>> options;
  private final int threadCount;
  private final PixelFormat pixels;
  private final PictureFilter filter;
  private final long avFrame;
  private MediaFormat format;
  private EncoderContext encoder;
  private MediaFormat newCodecData = MediaFormat.EMPTY;
  private long lastTimeUs = Long.MIN_VALUE;
  private boolean keyFrameWanted;
  private boolean restartWanted;

  VideoEncoder(
      String name,
      Function<MediaFormat, Map<String, String>> options,
      MediaFormat format,
      WorkContext context) {
    this.name = name;
    this.options = options;
    this.threadCount = Math.min(context.threadCount(), MAX_THREADS);
    this.pixels =
        PixelFormat.labelled(format.get(Keys.CODED_PIXEL_FORMAT, PixelFormat.I420.label()));
    this.format = format.with(Keys.FRAME_RATE, format.get(Keys.FRAME_RATE, DEFAULT_FRAME_RATE));
    this.encoder = open();
    this.filter = new PictureFilter(threadCount);
    this.avFrame = Av.AV_FRAME_ALLOC.allocate();
  }

  private EncoderContext open() {
    double intervalS = format.get(Keys.I_FRAME_INTERVAL_S, DEFAULT_KEY_FRAME_INTERVAL_S);
    long intervalFrames =
        intervalS < 0 ? Integer.MAX_VALUE : Math.round(intervalS * format.require(Keys.FRAME_RATE));
    Map<String, String> all =
        new HashMap<>(
            Map.of(
                "threads",
                Integer.toString(threadCount),
                "g",
                Integer.toString(Math.clamp(intervalFrames, 1, Integer.MAX_VALUE))));
    all.putAll(options.apply(format));
    return new EncoderContext(name, format, PixelFormats.code(pixels), Rational.MICROSECONDS, all);
  }

  @Override
  public MediaFormat outputFormat() {
    return encoder
        .format()
        .with(format.only(Keys.FRAME_RATE, Keys.ROTATION_DEGREES, Keys.MIRRORED));
  }

  @Override
  public void process(Frame input, Consumer<Packet> output) {
    if (!(input instanceof VideoFrame frame)) {
      throw MediaException.unsupported("a video encoder was given sound");
    }
    if (restartWanted) {
      drain(output);
      restart();
    }
    Pictures.wrap(frame, avFrame);
    if (!PictureFilter.matches(frame, format, pixels)) {
      filter.apply(
          avFrame,
          PictureFilter.convertTo(
              format.require(Keys.WIDTH),
              format.require(Keys.HEIGHT),
              pixels,
              ColorAspects.of(format)));
    }
    // Encoders demand rising times, and real files repeat some.
    lastTimeUs = Math.max(frame.timeUs(), lastTimeUs + 1);
    Field.FRAME_PTS.set(avFrame, lastTimeUs);
    Field.FRAME_DURATION.set(
        avFrame,
        frame.durationUs() > 0
            ? frame.durationUs()
            : Math.round(1e6 / format.require(Keys.FRAME_RATE)));
    Field.FRAME_PICT_TYPE.setInt(
        avFrame, keyFrameWanted ? AvConstants.AV_PICTURE_TYPE_I : AvConstants.AV_PICTURE_TYPE_NONE);
    keyFrameWanted = false;
    encoder.encode(avFrame, packet -> output.accept(withNewCodecData(packet)));
    Av.AV_FRAME_UNREF.call(avFrame);
  }

  @Override
  public void drain(Consumer<Packet> output) {
    encoder.encode(0, packet -> output.accept(withNewCodecData(packet)));
  }

  private Packet withNewCodecData(Packet packet) {
    MediaFormat extras = packet.extras().with(newCodecData);
    newCodecData = MediaFormat.EMPTY;
    return packet.withExtras(extras);
  }

  @Override
  public void flush() {
    restart();
    lastTimeUs = Long.MIN_VALUE;
  }

  /** FFmpeg's wrappers read the bitrate once, so a new one takes a new run, from a key frame. */
  private void restart() {
    EncoderContext replacement = open();
    MediaFormat codecData = replacement.format().only(Keys.CSD_0, Keys.CSD_1);
    if (!codecData.equals(encoder.format().only(Keys.CSD_0, Keys.CSD_1))) {
      newCodecData = codecData;
    }
    encoder.close();
    encoder = replacement;
    restartWanted = false;
  }

  @Override
  public void setParameters(MediaFormat parameters) {
    MediaFormat unknown = parameters.without(Keys.REQUEST_SYNC_FRAME, Keys.VIDEO_BITRATE);
    if (!unknown.isEmpty()) {
      CodecComponent.super.setParameters(unknown);
    }
    keyFrameWanted |= parameters.has(Keys.REQUEST_SYNC_FRAME);
    if (parameters.has(Keys.VIDEO_BITRATE)) {
      BitrateMode mode =
          BitrateMode.requestedBy(format) == BitrateMode.CBR ? BitrateMode.CBR : BitrateMode.VBR;
      format =
          format
              .with(Keys.BITRATE, parameters.require(Keys.VIDEO_BITRATE))
              .with(Keys.BITRATE_MODE, mode.code());
      restartWanted = true;
    }
  }

  @Override
  public void close() {
    Av.AV_FRAME_FREE.free(avFrame);
    filter.close();
    encoder.close();
  }
}
