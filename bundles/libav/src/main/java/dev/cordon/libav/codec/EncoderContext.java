package dev.cordon.libav.codec;

import dev.cordon.libav.encoder.SampleEncoder;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.AvPacket;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** One run of one of FFmpeg's encoders, which can't be restarted once it is drained. */
public final class EncoderContext implements SampleEncoder {
  private final CodecContext codec;
  private final String type;
  private final Rational timeBase;
  private final AvPacket avPacket;

  /** Opens an encoder for input in an {@code AVPixelFormat} or an {@code AVSampleFormat}. */
  public EncoderContext(
      String name,
      MediaFormat format,
      int inputFormat,
      Rational timeBase,
      Map<String, String> options) {
    this(name, format, inputFormat, timeBase, options, unused -> {});
  }

  /** {@code prepare} is given the {@code AVCodecContext} before it opens. */
  EncoderContext(
      String name,
      MediaFormat format,
      int inputFormat,
      Rational timeBase,
      Map<String, String> options,
      LongConsumer prepare) {
    this.type = format.type();
    this.timeBase = timeBase;
    Map<String, String> all = new HashMap<>(options);
    all.merge("flags", "+global_header+frame_duration", String::concat);
    // What a caller copied from a track describes that track, not this one.
    MediaFormat wanted =
        format.without(
            Keys.CSD_0,
            Keys.CSD_1,
            Keys.ENCODER_DELAY,
            Keys.SAMPLES_PER_PACKET,
            Keys.REORDER_DEPTH,
            Keys.ROTATION_DEGREES,
            Keys.MIRRORED,
            Keys.CROP_RIGHT,
            Keys.DOLBY_VISION_PROFILE);
    codec =
        new CodecContext(
            CodecContext.find(Av.AVCODEC_FIND_ENCODER_BY_NAME, name),
            wanted,
            all,
            parameters -> Field.PAR_FORMAT.setInt(parameters, inputFormat));
    Field.CONTEXT_TIME_BASE.set(codec.pointer(), timeBase.pack());
    prepare.accept(codec.pointer());
    codec.open(
        MediaException.Kind.UNSUPPORTED,
        "the encoder can't make " + describe(wanted) + "; change one of those, or the codec");
    avPacket = new AvPacket();
  }

  private static String describe(MediaFormat wanted) {
    String shape =
        wanted.isAudio()
            ? wanted.get(Keys.CHANNEL_COUNT, 0)
                + " channels at "
                + wanted.get(Keys.SAMPLE_RATE, 0)
                + " Hz"
            : wanted.get(Keys.WIDTH, 0) + "x" + wanted.get(Keys.HEIGHT, 0);
    return wanted.type()
        + " of "
        + shape
        + wanted.get(Keys.BITRATE).map(rate -> " with " + rate + " bits a second").orElse("");
  }

  public long pointer() {
    return codec.pointer();
  }

  @Override
  public MediaFormat format() {
    return codec.format();
  }

  @Override
  public int frameSize() {
    return Field.CONTEXT_FRAME_SIZE.getInt(codec.pointer());
  }

  @Override
  public void encode(long avFrame, Consumer<Packet> output) {
    AvError.check(
        Av.AVCODEC_SEND_FRAME.status(codec.pointer(), avFrame),
        MediaException.Kind.UNSUPPORTED,
        "the encoder refused a frame");
    while (true) {
      int status = Av.AVCODEC_RECEIVE_PACKET.status(codec.pointer(), avPacket.pointer());
      if (status == AvError.AGAIN || status == AvError.END_OF_FILE) {
        return;
      }
      AvError.check(status, MediaException.Kind.UNSUPPORTED, "the encoder failed");
      output.accept(avPacket.take(type, timeBase));
    }
  }

  @Override
  public void close() {
    avPacket.close();
    codec.close();
  }
}
