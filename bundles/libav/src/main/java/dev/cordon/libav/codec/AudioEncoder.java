package dev.cordon.libav.codec;

import dev.cordon.libav.encoder.SampleEncoder;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.ChannelLayout;
import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.spi.CodecComponent;
import java.lang.foreign.Arena;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives any {@link SampleEncoder} frames of any length and encoding. */
final class AudioEncoder implements CodecComponent<Frame, Packet> {
  private static final int FREE_FRAME_SAMPLES = 4096;

  /** Containers round their times, so only a gap of a tenth of a second or more counts as one. */
  private static final int GAPS_PER_SECOND = 10;

  private final Supplier<SampleEncoder> opener;
  private final SampleSpec spec;
  private final Rational timeBase;
  private final long avFrame;
  private final long queue;
  private final boolean pads;

  /** The delay of an encoder that can't be drained. Only silence pushes that much out. */
  private final int stuckSamples;

  private SampleEncoder encoder;
  private @Nullable Resampler resampler;

  /** The time of the queue's first sample, in samples. */
  private long nextSample = Work.NO_TIME;

  static AudioEncoder ofFfmpeg(
      String name, String sampleFormat, Map<String, String> options, MediaFormat format) {
    Rational timeBase = new Rational(1, format.require(Keys.SAMPLE_RATE));
    int capabilities =
        Field.CODEC_CAPABILITIES.getInt(CodecContext.find(Av.AVCODEC_FIND_ENCODER_BY_NAME, name));
    return new AudioEncoder(
        () ->
            new EncoderContext(
                name, format, SampleSpec.sampleFormat(sampleFormat), timeBase, options),
        sampleFormat,
        format,
        (capabilities & AvConstants.AV_CODEC_CAP_DELAY) != 0);
  }

  AudioEncoder(
      Supplier<SampleEncoder> opener, String sampleFormat, MediaFormat format, boolean drains) {
    spec =
        new SampleSpec(
            SampleSpec.sampleFormat(sampleFormat),
            format.require(Keys.SAMPLE_RATE),
            ChannelLayout.of(format));
    timeBase = new Rational(1, spec.rateHz());
    this.opener = opener;
    encoder = opener.get();
    // A lossless encoder has no delay, and makes its last frame as short as it needs.
    pads = encoder.format().has(Keys.ENCODER_DELAY);
    stuckSamples = drains ? 0 : encoder.format().get(Keys.ENCODER_DELAY, 0);
    avFrame = Av.AV_FRAME_ALLOC.allocate();
    queue =
        Av.AV_AUDIO_FIFO_ALLOC.allocate(
            spec.sampleFormat(), spec.layout().count(), FREE_FRAME_SAMPLES);
  }

  @Override
  public MediaFormat outputFormat() {
    return encoder.format();
  }

  @Override
  public void process(Frame input, Consumer<Packet> output) {
    if (!(input instanceof AudioFrame frame) || frame.sampleRateHz() != spec.rateHz()) {
      throw MediaException.unsupported(
          "the encoder takes sound at "
              + spec.rateHz()
              + " Hz, and was given "
              + (input instanceof AudioFrame other ? other.sampleRateHz() + " Hz" : "a picture"));
    }
    if (frame.sampleCount() == 0) {
      return;
    }
    long statedSample = timeBase.fromUs(frame.timeUs()) - queued();
    if (nextSample == Work.NO_TIME || statedSample - nextSample > spec.rateHz() / GAPS_PER_SECOND) {
      nextSample = statedSample;
    }
    enqueue(frame);
    encodeWholeFrames(output);
  }

  private void encodeWholeFrames(Consumer<Packet> output) {
    int frameSamples = encoder.frameSize() > 0 ? encoder.frameSize() : FREE_FRAME_SAMPLES;
    while (queued() >= frameSamples) {
      encodeQueued(frameSamples, output);
    }
  }

  private void enqueue(AudioFrame frame) {
    resampler = Resampler.reuseOrReplace(resampler, SampleSpec.of(frame.format()), spec);
    spec.allocate(avFrame, frame.sampleCount());
    long planes = Field.FRAME_EXTENDED_DATA.get(avFrame);
    try (Arena arena = Arena.ofConfined()) {
      int count =
          resampler.convert(
              planes, frame.sampleCount(), resampler.planesOf(frame, arena), frame.sampleCount());
      Av.AV_AUDIO_FIFO_WRITE.checked(queue, planes, count);
    }
  }

  private void encodeQueued(int sampleCount, Consumer<Packet> output) {
    spec.allocate(avFrame, sampleCount);
    Av.AV_AUDIO_FIFO_READ.checked(queue, Field.FRAME_EXTENDED_DATA.get(avFrame), sampleCount);
    Field.FRAME_PTS.set(avFrame, nextSample);
    Field.FRAME_DURATION.set(avFrame, sampleCount);
    nextSample += sampleCount;
    encoder.encode(avFrame, packet -> output.accept(withPadding(packet)));
  }

  /**
   * Only some of FFmpeg's encoders mark their padding, and Matroska has no other way to learn it.
   */
  private Packet withPadding(Packet packet) {
    long padding = encoder.frameSize() - timeBase.fromUs(packet.durationUs());
    return !pads || padding <= 0 || packet.extras().has(Keys.ENCODER_PADDING)
        ? packet
        : PacketEdits.adding(packet, MediaFormat.EMPTY.with(Keys.ENCODER_PADDING, (int) padding));
  }

  private int queued() {
    return Av.AV_AUDIO_FIFO_SIZE.status(queue);
  }

  @Override
  public void drain(Consumer<Packet> output) {
    if (stuckSamples > 0 && nextSample != Work.NO_TIME) {
      spec.allocate(avFrame, stuckSamples);
      long planes = Field.FRAME_EXTENDED_DATA.get(avFrame);
      Av.AV_SAMPLES_SET_SILENCE.checked(
          planes, 0, stuckSamples, spec.layout().count(), spec.sampleFormat());
      Av.AV_AUDIO_FIFO_WRITE.checked(queue, planes, stuckSamples);
      encodeWholeFrames(output);
    }
    if (queued() > 0) {
      encodeQueued(queued(), output);
    }
    encoder.encode(0, packet -> output.accept(withPadding(packet)));
  }

  @Override
  public void flush() {
    SampleEncoder replacement = opener.get();
    encoder.close();
    encoder = replacement;
    Av.AV_AUDIO_FIFO_RESET.call(queue);
    nextSample = Work.NO_TIME;
  }

  @Override
  public void close() {
    Av.AV_AUDIO_FIFO_FREE.call(queue);
    Av.AV_FRAME_FREE.free(avFrame);
    if (resampler != null) {
      resampler.close();
    }
    encoder.close();
  }
}
