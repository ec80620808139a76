package dev.cordon.internal.job;

import static java.util.Objects.requireNonNull;

import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.internal.codec.Failures;
import dev.cordon.media.Packet;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
 * Moves packets from an extractor into pipelines, and from the pipelines into a muxer, until all is
 * through.
 */
final class TranscodeRun {
  private static final Duration REPORT_INTERVAL = Duration.ofMillis(100);

  private final MediaExtractor extractor;
  private final List<TrackPipeline> pipelines;
  private final MediaMuxer muxer;
  private final TimeWindow window;
  private final Map<Integer, LengthCheck> lengths = new LinkedHashMap<>();
  private final LongConsumer onProgressUs;
  private final CompletableFuture<Boolean> allDone = new CompletableFuture<>();

  /** How far each pipeline's output reaches; -1 until it has any. */
  private final AtomicLongArray writtenUs;

  /** The first packet is reported, so that a listener hears of a job however soon it ends. */
  private long lastReportNs = System.nanoTime() - REPORT_INTERVAL.toNanos();

  TranscodeRun(
      MediaExtractor extractor,
      List<TrackPipeline> pipelines,
      MediaMuxer muxer,
      TimeWindow window,
      LongConsumer onProgressUs) {
    this.extractor = extractor;
    this.pipelines = pipelines;
    this.muxer = muxer;
    this.window = window;
    pipelines.forEach(
        pipeline ->
            lengths.put(pipeline.input().index(), new LengthCheck(pipeline.input(), window)));
    this.onProgressUs = onProgressUs;
    this.writtenUs =
        new AtomicLongArray(LongStream.generate(() -> -1).limit(pipelines.size()).toArray());
  }

  /** Returns the length of the output, or nothing if no packet was written. */
  OptionalLong run() {
    startPipelines();
    Map<Integer, TrackPipeline> hungry = new HashMap<>();
    pipelines.forEach(pipeline -> hungry.put(pipeline.input().index(), pipeline));
    while (!hungry.isEmpty() && !allDone.isDone()) {
      Optional<Packet> next = extractor.read();
      if (next.isEmpty()) {
        hungry.values().forEach(pipeline -> drain(pipeline, stayUntilUs(pipeline)));
        break;
      }
      route(next.get(), hungry);
      report();
    }
    while (!awaitPipelines()) {
      report();
    }
    return IntStream.range(0, pipelines.size())
        .mapToLong(writtenUs::get)
        .filter(timeUs -> timeUs >= 0)
        .max();
  }

  /** Returns what {@link #run} found of tracks whose length changed on the way. */
  List<String> warnings() {
    return lengths.values().stream().flatMap(check -> check.warning().stream()).toList();
  }

  /** Returns whether {@link #run} saw the input go on past the window's start. */
  boolean reachedWindow() {
    return lengths.values().stream().anyMatch(check -> check.readUntilUs() > window.startUs());
  }

  private void startPipelines() {
    AtomicInteger running = new AtomicInteger(pipelines.size());
    for (int index = 0; index < pipelines.size(); index++) {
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
      LengthCheck length = lengthOf(pipelines.get(track));
      pipelines
          .get(track)
          .start(
              packet -> {
                length.noteWritten(packet);
                write(packet.withTrack(track));
              },
              done);
    }
  }

  private void route(Packet packet, Map<Integer, TrackPipeline> hungry) {
    TrackPipeline pipeline = hungry.get(packet.track());
    if (pipeline == null) {
      return;
    }
    // No packet is presented before it is decoded, so none after this one is wanted. Only after one
    // that an edit hides may the times step back.
    if (packet.decodeTimeUs() >= window.endUs() && !packet.isDecodeOnly()) {
      hungry.remove(packet.track());
      drain(pipeline, window.endUs());
    } else {
      lengthOf(pipeline).noteRead(packet);
      pipeline.accept(packet);
    }
  }

  /** In a cut, a video's last picture shows for as long as the audio goes on. */
  private long stayUntilUs(TrackPipeline pipeline) {
    if (!window.isCut() || !pipeline.input().format().isVideo()) {
      return lengthOf(pipeline).staysUntilUs();
    }
    return Math.min(
        window.endUs(),
        lengths.values().stream().mapToLong(LengthCheck::readUntilUs).max().orElseThrow());
  }

  private void drain(TrackPipeline pipeline, long untilUs) {
    lengthOf(pipeline).noteEnd(untilUs);
    pipeline.drain(untilUs);
  }

  private LengthCheck lengthOf(TrackPipeline pipeline) {
    return requireNonNull(lengths.get(pipeline.input().index()));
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

  private boolean awaitPipelines() {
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

  /** The first pipeline is the video, if there is any, and sets the pace. */
  private void report() {
    if (System.nanoTime() - lastReportNs >= REPORT_INTERVAL.toNanos()) {
      lastReportNs = System.nanoTime();
      onProgressUs.accept(Math.max(0, writtenUs.get(0)));
    }
  }
}
