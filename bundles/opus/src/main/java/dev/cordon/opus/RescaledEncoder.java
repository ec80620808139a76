package dev.cordon.opus;

import dev.cordon.libav.mapping.OpusClock;
import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import java.util.List;
import java.util.function.Consumer;

/** Has an encoder of any rate count its delay and padding at 48 kHz, as Opus does everywhere. */
record RescaledEncoder(CodecComponent<Frame, Packet> encoder, int factor)
    implements CodecComponent<Frame, Packet> {
  RescaledEncoder(CodecComponent<Frame, Packet> encoder) {
    this(encoder, OpusClock.RATE_HZ / encoder.outputFormat().require(Keys.SAMPLE_RATE));
  }

  @Override
  public MediaFormat outputFormat() {
    return rescaled(encoder.outputFormat().without(Keys.SAMPLES_PER_PACKET));
  }

  @Override
  public void process(Frame input, Consumer<Packet> output) {
    encoder.process(input, packet -> output.accept(rescaled(packet)));
  }

  @Override
  public void drain(Consumer<Packet> output) {
    encoder.drain(packet -> output.accept(rescaled(packet)));
  }

  private Packet rescaled(Packet packet) {
    return packet.extras().isEmpty()
        ? packet
        : PacketEdits.adding(packet, rescaled(packet.extras()));
  }

  private MediaFormat rescaled(MediaFormat format) {
    MediaFormat result = format;
    for (Key<Integer> key : List.of(Keys.ENCODER_DELAY, Keys.ENCODER_PADDING)) {
      if (format.has(key)) {
        result = result.with(key, format.require(key) * factor);
      }
    }
    return result;
  }

  @Override
  public void flush() {
    encoder.flush();
  }

  @Override
  public void close() {
    encoder.close();
  }
}
