package dev.cordon.internal.job;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.Packet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Feeds packets to a decoder, as frames are asked for. */
final class DecodeLoop {
  private final MediaCodec<Packet, Frame> decoder;
  private final boolean feedsAhead;
  private final UnaryOperator<Frame> check;
  private PacketRuns packets = Optional::empty;
  private @Nullable Packet refused;
  private boolean runEnded;
  private boolean started;

  DecodeLoop(MediaCodec<Packet, Frame> decoder, boolean feedsAhead, UnaryOperator<Frame> check) {
    this.decoder = decoder;
    this.feedsAhead = feedsAhead;
    this.check = check;
  }

  /** Goes on with other packets. */
  void start(PacketRuns input) {
    if (started) {
      flush();
    }
    packets = input;
  }

  /** Forgets what is on its way. */
  void flush() {
    decoder.flush();
    started = false;
    refused = null;
    runEnded = false;
  }

  Optional<Frame> next() {
    for (boolean hungry = true; ; ) {
      if (hungry) {
        feed();
      }
      switch (decoder.receive()) {
        case MediaCodec.Output<Frame>(Frame frame) -> {
          return Optional.of(check.apply(frame));
        }
        case MediaCodec.EndOfStream<Frame> unused -> {
          if (!packets.startNextRun()) {
            return Optional.empty();
          }
          flush();
          hungry = true;
        }
        case MediaCodec.FormatChanged<Frame> unused -> hungry = feedsAhead;
        case MediaCodec.NeedsInput<Frame> unused -> hungry = true;
      }
    }
  }

  private void feed() {
    started = true;
    while (!runEnded) {
      Packet packet = refused != null ? refused : packets.next().orElse(null);
      refused = null;
      if (packet == null) {
        runEnded = true;
        decoder.drain();
      } else if (!decoder.offer(packet)) {
        refused = packet;
        return;
      } else if (!feedsAhead) {
        return;
      }
    }
  }
}
