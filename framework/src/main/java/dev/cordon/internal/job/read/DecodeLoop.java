package dev.cordon.internal.job.read;

import static java.util.Objects.requireNonNull;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Feeds packets to a decoder, as frames are asked for. Runs don't depend on each other, so a second
 * decoder may start the next one while the first ends its own.
 */
final class DecodeLoop {
  private final boolean feedsAhead;
  private final UnaryOperator<Frame> check;
  private final @Nullable Supplier<MediaCodec<Packet, Frame>> spareOpener;
  private MediaCodec<Packet, Frame> decoder;
  private @Nullable MediaCodec<Packet, Frame> spare;
  private boolean spareHasRun;
  private PacketRuns packets = Optional::empty;
  private @Nullable Packet refused;

  /** Those that came with packets. Each decoder must know the other's. */
  private MediaFormat headers = MediaFormat.EMPTY;

  private boolean runStarted;
  private boolean runEnded;
  private boolean started;

  DecodeLoop(
      MediaCodec<Packet, Frame> decoder,
      @Nullable Supplier<MediaCodec<Packet, Frame>> spareOpener,
      boolean feedsAhead,
      UnaryOperator<Frame> check) {
    this.decoder = decoder;
    this.spareOpener = spareOpener;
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
    if (spareHasRun) {
      requireNonNull(spare).flush();
      spareHasRun = false;
    }
    started = false;
    refused = null;
    runStarted = false;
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
          if (spareHasRun) {
            switchDecoders();
          } else if (packets.startNextRun()) {
            flush();
          } else {
            return Optional.empty();
          }
          hungry = true;
        }
        case MediaCodec.FormatChanged<Frame> unused -> hungry = feedsAhead;
        case MediaCodec.NeedsInput<Frame> unused -> hungry = true;
      }
    }
  }

  private void switchDecoders() {
    MediaCodec<Packet, Frame> ended = decoder;
    ended.flush();
    decoder = requireNonNull(spare);
    spare = ended;
    spareHasRun = false;
  }

  private void feed() {
    started = true;
    feed(spareHasRun ? requireNonNull(spare) : decoder);
    if (runEnded && !spareHasRun && spareOpener != null && packets.startNextRun()) {
      if (spare == null) {
        spare = spareOpener.get();
      }
      spareHasRun = true;
      runStarted = false;
      runEnded = false;
      feed(spare);
    }
  }

  private void feed(MediaCodec<Packet, Frame> target) {
    while (!runEnded) {
      Packet packet =
          refused != null ? refused : packets.next().map(this::withHeaders).orElse(null);
      refused = null;
      if (packet == null) {
        runEnded = true;
        target.drain();
      } else if (!target.offer(packet)) {
        refused = packet;
        return;
      } else if (!feedsAhead) {
        return;
      }
    }
  }

  private Packet withHeaders(Packet packet) {
    if (spareOpener != null && !packet.extras().isEmpty()) {
      headers = headers.with(RunQueue.headersOf(packet));
    }
    boolean needsThem = !runStarted && spare != null && !headers.isEmpty();
    runStarted = true;
    return needsThem ? packet.withExtras(headers.with(packet.extras())) : packet;
  }

  List<String> warnings() {
    return Stream.concat(Stream.of(decoder), Stream.ofNullable(spare))
        .flatMap(codec -> codec.warnings().stream())
        .distinct()
        .toList();
  }
}
