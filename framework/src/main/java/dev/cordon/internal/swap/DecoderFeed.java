package dev.cordon.internal.swap;

import dev.cordon.internal.codec.CodecChannel;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.Packet;
import dev.cordon.sandbox.wire.Step;
import org.jspecify.annotations.Nullable;

/** Feeds one decoder from the log, and knows how far it has come. */
final class DecoderFeed {
  private final Decoder decoder;
  private final CodecChannel channel;
  private long position = Long.MAX_VALUE;
  private boolean needsContext;
  private boolean closed;

  /** It is fed nothing until it is {@link #startAt started}. */
  DecoderFeed(Decoder decoder) {
    this.decoder = decoder;
    this.channel = decoder.channel();
  }

  Decoder decoder() {
    return decoder;
  }

  CodecChannel channel() {
    return channel;
  }

  long position() {
    return position;
  }

  void startAt(long index) {
    position = index;
    needsContext = true;
  }

  /** Drops all that is on its way, and waits to be started again. */
  void rewind() {
    channel.flush();
    position = Long.MAX_VALUE;
  }

  void feed(InputLog log) {
    while (position < log.end() && channel.hasRoom()) {
      InputLog.Entry entry = log.get(position++);
      channel.submit(needsContext ? withContext(entry) : entry.step());
    }
  }

  private Step withContext(InputLog.Entry entry) {
    if (!(entry.step() instanceof Step.Input(Packet packet))) {
      return entry.step();
    }
    needsContext = false;
    if (!entry.parameters().isEmpty()) {
      channel.submit(new Step.Parameters(entry.parameters()));
    }
    return packet.extras().has(Keys.CSD_0)
        ? entry.step()
        : new Step.Input(packet.withExtras(packet.extras().with(entry.codecData())));
  }

  /** Returns the next frame without taking it. */
  @Nullable Frame peek() {
    return (Frame) channel.peek();
  }

  void drop() {
    ((Frame) channel.take()).close();
  }

  void close() {
    if (!closed) {
      closed = true;
      channel.close();
    }
  }
}
