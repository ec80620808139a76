package dev.cordon.libav.codec;

import dev.cordon.libav.Speakers;
import dev.cordon.libav.mapping.OpusClock;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What all audio decoders share. It opens the decoder anew for each link of a chained file, and
 * converts its sound where the format asks for that. Other frames pass untouched.
 */
final class HostedAudioDecoder implements CodecComponent<Packet, Frame> {
  /** What a reader would otherwise convert to, in a stage of its own. */
  private static final Key<Integer> OUTPUT_RATE = new Key<>("engine.output-rate", Integer.class);

  private static final Key<Integer> MOST_CHANNELS =
      new Key<>("engine.most-channels", Integer.class);

  private final Function<MediaFormat, CodecComponent<Packet, Frame>> opener;
  private final MediaFormat format;
  private final WorkContext context;
  private final int maxChannels;
  private final boolean fixed;

  /** A reader may ask for one, and Opus decodes to any of its rates. Otherwise this is 0. */
  private final int chosenRateHz;

  private CodecComponent<Packet, Frame> decoder;
  private MediaFormat decoded = MediaFormat.EMPTY;
  private MediaFormat target = MediaFormat.EMPTY;
  private @Nullable AudioConverter converter;

  HostedAudioDecoder(
      Function<MediaFormat, CodecComponent<Packet, Frame>> opener,
      MediaFormat format,
      WorkContext context) {
    this.opener = opener;
    this.format = format.without(Keys.MAX_OUTPUT_CHANNEL_COUNT, Keys.FIXED_OUTPUT_FORMAT);
    this.context = context;
    this.maxChannels =
        Math.min(
            format.get(Keys.MAX_OUTPUT_CHANNEL_COUNT, Integer.MAX_VALUE),
            format.get(MOST_CHANNELS, Integer.MAX_VALUE));
    this.fixed = format.get(Keys.FIXED_OUTPUT_FORMAT, 0) == 1;
    this.chosenRateHz =
        format.get(
            OUTPUT_RATE,
            format.type().equals(MediaTypes.AUDIO_OPUS) ? format.get(Keys.SAMPLE_RATE, 0) : 0);
    if (maxChannels < 1) {
      throw MediaException.unsupported(
          "max-output-channel-count is " + maxChannels + "; use 1 or more");
    }
    this.decoder = opener.apply(OpusClock.stored(this.format));
  }

  @Override
  public MediaFormat outputFormat() {
    return targetFor(decoder.outputFormat());
  }

  private MediaFormat targetFor(MediaFormat sound) {
    MediaFormat resampled = chosenRateHz > 0 ? sound.with(Keys.SAMPLE_RATE, chosenRateHz) : sound;
    return sound.get(Keys.CHANNEL_COUNT, 0) > maxChannels
        ? Speakers.assign(
            resampled.without(Keys.CHANNEL_MASK).with(Keys.CHANNEL_COUNT, maxChannels),
            Speakers.XIPH)
        : resampled;
  }

  @Override
  public void process(Packet input, Consumer<Frame> output) {
    Packet packet = input;
    if (input.extras().has(Keys.MIME)) {
      decoder.drain(frame -> convert(frame, output));
      CodecComponent<Packet, Frame> next =
          opener.apply(format.without(Keys.CHANNEL_MASK).with(input.extras()));
      decoder.close();
      decoder = next;
      packet = input.withExtras(input.extras().only(Keys.ENCODER_DELAY, Keys.ENCODER_PADDING));
    }
    decoder.process(packet, frame -> convert(frame, output));
  }

  private void convert(Frame frame, Consumer<Frame> output) {
    if (!frame.format().equals(decoded)) {
      adaptTo(frame.format(), output);
    }
    if (converter == null) {
      output.accept(frame);
    } else {
      try (frame) {
        converter.process(frame, output);
      }
    }
  }

  private void adaptTo(MediaFormat sound, Consumer<Frame> output) {
    if (converter != null) {
      converter.drain(output);
    }
    if (!fixed || target.isEmpty()) {
      target = targetFor(sound);
    } else if (!targetFor(sound).equals(target)) {
      context.warn(
          "its rate or its channels change on the way, and are converted to those of its start");
    }
    decoded = sound;
    converter = sound.equals(target) ? null : new AudioConverter(target, context);
  }

  @Override
  public void drain(Consumer<Frame> output) {
    decoder.drain(frame -> convert(frame, output));
    if (converter != null) {
      converter.drain(output);
    }
  }

  @Override
  public void flush() {
    decoder.flush();
    if (converter != null) {
      converter.flush();
    }
  }

  @Override
  public void setParameters(MediaFormat parameters) {
    decoder.setParameters(parameters);
  }

  @Override
  public void close() {
    if (converter != null) {
      converter.close();
    }
    decoder.close();
  }
}
