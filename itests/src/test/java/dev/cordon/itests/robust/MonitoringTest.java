package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.FinishedJob;
import dev.cordon.FrameReader;
import dev.cordon.Limit;
import dev.cordon.MediaCodec;
import dev.cordon.MediaExtractor;
import dev.cordon.MediaWriter;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Workload;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports of jobs, the workload and readiness, with real workers. */
@Slow
class MonitoringTest {
  private static final Source JUNK = Source.of("junk", new byte[4096]);

  @AutoClose private static final Cordon CORDON = Cordon.start();

  private final List<String> heard = new CopyOnWriteArrayList<>();

  @SuppressWarnings("UnusedVariable") // JUnit closes it.
  @AutoClose
  private final AutoCloseable listening = CORDON.onJobFinished(this::hear);

  @TempDir Path folder;

  private void hear(FinishedJob job) {
    heard.add(
        job.operation()
            + " "
            + job.failureKind().map(Enum::name).orElse(job.hasFailed() ? "other" : "ok"));
  }

  private static void fails(Runnable job) {
    assertThatThrownBy(job::run).isInstanceOf(MediaException.class);
  }

  @Test
  void eachOperationIsReportedOnce() {
    CORDON.probe(Product.SAMPLE);
    CORDON.thumbnail(Product.SAMPLE).toImageAsync().join();
    CORDON.transcode(Product.SAMPLE, folder.resolve("a.wav")).run();
    CORDON.readSamples(Product.SAMPLE, ReadOptions.DEFAULT);
    try (FrameReader<VideoFrame> reader = CORDON.readVideo(Product.SAMPLE)) {
      reader.read();
    }
    try (MediaWriter writer = CORDON.createWriter(folder.resolve("b.wav"))) {
      assertThatThrownBy(() -> writer.writeSamples(new short[80], 0, 1))
          .isInstanceOf(IllegalArgumentException.class);
      writer.writeSamples(new short[80], 8000, 1);
      writer.finish();
    }
    CORDON.openSandbox().close();
    CORDON.engineOf("c2.cordon.pcm.encoder");

    assertThat(heard)
        .containsExactly(
            "PROBE ok",
            "THUMBNAIL ok",
            "TRANSCODE ok",
            "READ ok",
            "READ ok",
            "WRITE ok",
            "SANDBOX ok");
  }

  @Test
  void eachFailureIsReportedOnceWithItsKind() {
    fails(() -> CORDON.probe(JUNK));
    fails(() -> CORDON.thumbnail(JUNK).toImage());
    fails(() -> CORDON.transcode(folder.resolve("missing"), folder.resolve("a.wav")).run());
    fails(() -> CORDON.readSamples(JUNK, ReadOptions.DEFAULT));
    fails(() -> CORDON.readVideo(JUNK, ReadOptions.DEFAULT));
    fails(() -> CORDON.createWriter(folder.resolve("missing/a.wav")));
    CORDON.createWriter(folder.resolve("unfinished.wav")).close();
    try (Sandbox sandbox = CORDON.openSandbox()) {
      fails(() -> sandbox.openExtractor(JUNK));
      fails(() -> sandbox.openExtractor(folder.resolve("missing")));
    }

    assertThat(heard)
        .containsExactly(
            "PROBE UNSUPPORTED",
            "THUMBNAIL UNSUPPORTED",
            "TRANSCODE IO",
            "READ UNSUPPORTED",
            "READ UNSUPPORTED",
            "WRITE IO",
            "WRITE CANCELLED",
            "SANDBOX UNSUPPORTED");
  }

  @Test
  void failureInTheMiddleOfAJobIsReportedWhenItCloses() throws IOException {
    Source stream = Source.of("stream", Files.newInputStream(Product.clip("gops.webm")));
    try (FrameReader<VideoFrame> reader = CORDON.readVideo(stream, ReadOptions.DEFAULT)) {
      fails(() -> reader.seekTo(Duration.ZERO));
      fails(() -> reader.seekTo(Duration.ZERO));
      assertThat(heard).isEmpty();
    }
    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaExtractor extractor = sandbox.openExtractor(Product.SAMPLE);
      MediaCodec<Packet, Frame> decoder =
          sandbox.createDecoder(extractor.tracks().getFirst().format());
      CompletableFuture<RuntimeException> failure = new CompletableFuture<>();
      decoder.setCallback(
          new MediaCodec.Callback<>() {
            @Override
            public void onOutput(Frame frame) {
              throw MediaException.malformed("the callback refuses it");
            }

            @Override
            public void onEndOfStream() {}

            @Override
            public void onError(RuntimeException e) {
              failure.complete(e);
            }
          });
      extractor.select(List.of(extractor.tracks().getFirst()));
      decoder.queue(extractor.read().orElseThrow());
      decoder.drain();
      await().until(failure::isDone);
    }

    assertThat(heard).containsExactly("READ UNSUPPORTED", "SANDBOX MALFORMED");
  }

  @Test
  void droppedReaderIsReportedWhenItIsCollected() {
    CORDON.readVideo(Product.SAMPLE).read();

    await()
        .untilAsserted(
            () -> {
              System.gc();
              assertThat(heard).containsExactly("READ ok");
            });
  }

  @Test
  @SuppressWarnings("try") // The reader is only there to hold a worker.
  void fullPlatformIsReadyAndReportsWhatItRefuses() {
    Cordon cordon =
        Cordon.start(Settings.fromEnvironment().withWarmWorkers(0).with(Limit.MAX_JOBS, 1));
    try (cordon) {
      cordon.onJobFinished(this::hear);
      try (FrameReader<VideoFrame> reader = cordon.readVideo(Product.SAMPLE)) {
        fails(() -> cordon.probe(Product.SAMPLE));
        fails(() -> cordon.readVideo(Product.SAMPLE));
        for (int probe = 0; probe < 10; probe++) {
          assertThat(cordon.readiness().detail()).isEqualTo("a confined worker answered");
        }

        assertThat(cordon.count(Counter.WORKERS_STARTED)).isEqualTo(2);
        assertThat(cordon.count(Counter.JOBS_STARTED)).isEqualTo(1);
        assertThat(cordon.workload())
            .extracting(Workload::runningJobs, Workload::busyWorkers, Workload::idleWorkers)
            .containsExactly(1, 1, 1);
        await().until(() -> cordon.workload().memoryUsedBytes() > 10 << 20);
      }
      assertThat(cordon.workload())
          .extracting(Workload::runningJobs, Workload::busyWorkers, Workload::idleWorkers)
          .containsExactly(0, 0, 2);
    }

    assertThat(cordon.readiness().passed()).isFalse();
    assertThatThrownBy(() -> cordon.probe(Product.SAMPLE)).hasMessage("Cordon is closed");
    assertThat(heard).containsExactly("PROBE LIMIT", "READ LIMIT", "READ ok", "PROBE other");
  }
}
