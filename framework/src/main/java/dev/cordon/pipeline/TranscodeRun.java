package dev.cordon.pipeline;

import static java.util.Objects.requireNonNull;

import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.media.Packet;
import dev.cordon.session.Failures;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Moves packets from an extractor into lanes, and from the lanes into a muxer, until all is
 * through.
 */
final class TranscodeRun {
  private static final Duration REPORT_INTERVAL = Duration.ofMillis(100);

  private final MediaExtractor extractor;
  private final List<Lane> lanes;
  private final MediaMuxer muxer;
  private final long endUs;
  private final LongConsumer onProgressUs;
  private final CompletableFuture<Boolean> allDone = new CompletableFuture<>();

  /** How far each lane's output reaches; -1 until it has any. */
  private final AtomicLongArray writtenUs;

  private long lastReportNs = System.nanoTime();

  TranscodeRun(
      MediaExtractor extractor,
      List<Lane> lanes,
      MediaMuxer muxer,
      long endUs,
      LongConsumer onProgressUs) {
    this.extractor = extractor;
    this.lanes = lanes;
    this.muxer = muxer;
    this.endUs = endUs;
    this.onProgressUs = onProgressUs;
    this.writtenUs =
        new AtomicLongArray(LongStream.generate(() -> -1).limit(lanes.size()).toArray());
  }

  /** Returns the length of the output, or nothing if no packet was written. */
  OptionalLong run() {
    startLanes();
    Map<Integer, Lane> hungry = new HashMap<>();
    lanes.forEach(lane -> hungry.put(lane.input().index(), lane));
    while (!hungry.isEmpty() && !allDone.isDone()) {
      Optional<Packet> next = extractor.read();
      if (next.isEmpty()) {
        hungry.values().forEach(Lane::drain);
        break;
      }
      route(next.get(), hungry);
      report();
    }
    while (!awaitLanes()) {
      report();
    }
    return IntStream.range(0, lanes.size())
        .mapToLong(writtenUs::get)
        .filter(timeUs -> timeUs >= 0)
        .max();
  }

  private void startLanes() {
    AtomicInteger running = new AtomicInteger(lanes.size());
    for (int index = 0; index < lanes.size(); index++) {
      int track = index;
      CompletableFuture<Void> done = new CompletableFuture<>();
      var unused =
          done.whenComplete(
              (nothing, failure) -> {
                if (failure != null) {
                  allDone.completeExceptionally(failure);
                } else if (running.decrementAndGet() == 0) {
                  allDone.complete(true);
                }
              });
      lanes.get(track).start(packet -> write(packet.withTrack(track)), done);
    }
  }

  private void route(Packet packet, Map<Integer, Lane> hungry) {
    Lane lane = hungry.get(packet.track());
    // No packet is presented before it is decoded, so none after this one is wanted.
    if (lane != null && packet.decodeTimeUs() >= endUs) {
      hungry.remove(packet.track());
      lane.drain();
    } else if (lane != null) {
      lane.accept(packet);
    }
  }

  private void write(Packet packet) {
    muxer.write(packet);
    if (!packet.data().isEmpty()) {
      writtenUs.accumulateAndGet(
          packet.track(),
          Math.max(0, Math.max(packet.timeUs(), packet.decodeTimeUs()) + packet.durationUs()),
          Math::max);
    }
  }

  private boolean awaitLanes() {
    try {
      return allDone.get(REPORT_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException stillRunning) {
      return false;
    } catch (InterruptedException e) {
      throw Failures.interrupted(e);
    } catch (ExecutionException e) {
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }

  /** The first lane is the video, if there is any, and sets the pace. */
  private void report() {
    if (System.nanoTime() - lastReportNs >= REPORT_INTERVAL.toNanos()) {
      lastReportNs = System.nanoTime();
      onProgressUs.accept(Math.max(0, writtenUs.get(0)));
    }
  }
}
