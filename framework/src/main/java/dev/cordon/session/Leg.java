package dev.cordon.session;

import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.Packet;
import dev.cordon.registry.InstalledCodec;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.wire.Step;
import org.jspecify.annotations.Nullable;

/** One decoder's part in a stream: its channel, and how far into the log it has been fed. */
final class Leg {
  private final OpenCodec codec;
  private final WorkerChannel channel;
  private long position = Long.MAX_VALUE;
  private boolean needsContext;

  /** It is fed nothing until it is {@link #startAt started}. */
  Leg(Object monitor, OpenCodec codec, Warnings warnings) {
    this.codec = codec;
    this.channel =
        new WorkerChannel(
            monitor, codec.session(), Frame.class, warnings, unused -> {}, codec::close);
  }

  InstalledCodec info() {
    return codec.info();
  }

  Worker worker() {
    return codec.session().worker();
  }

  WorkerChannel channel() {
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
    channel.reset();
    position = Long.MAX_VALUE;
  }

  void feed(StreamLog log) {
    while (position < log.end() && channel.hasRoom()) {
      StreamLog.Entry entry = log.get(position++);
      channel.submit(needsContext ? withContext(entry) : entry.step());
    }
  }

  private Step withContext(StreamLog.Entry entry) {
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

  /** Returns the next frame without taking it. A failure is not thrown here. */
  @Nullable Frame peek() {
    return channel.failure() == null ? (Frame) channel.peek() : null;
  }

  void drop() {
    ((Frame) channel.take()).close();
  }
}
