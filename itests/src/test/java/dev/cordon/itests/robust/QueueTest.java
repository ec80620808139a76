package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import dev.cordon.Cordon;
import dev.cordon.JobLimits;
import dev.cordon.Limit;
import dev.cordon.MediaCodec;
import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Product;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a caller sees while other jobs have all the memory. */
class QueueTest {
  private static final int TOTAL_MIB = 160;

  private static MediaException refusal(Cordon cordon, JobLimits limits) {
    return catchThrowableOfType(MediaException.class, () -> cordon.openSandbox(limits).close());
  }

  /** Keeps frames open until what is left is less than a worker needs. */
  private static void holdMemory(Cordon cordon, Sandbox sandbox, Path folder) throws IOException {
    Path picture = folder.resolve("black.png");
    ImageIO.write(
        new BufferedImage(1000, 1000, BufferedImage.TYPE_3BYTE_BGR), "png", picture.toFile());
    MediaExtractor extractor = sandbox.openExtractor(picture);
    Packet packet = extractor.read().orElseThrow();
    while (cordon.workload().memoryUsedBytes() < (TOTAL_MIB - 50L) << 20) {
      MediaCodec<Packet, Frame> decoder =
          sandbox.createDecoder(extractor.tracks().getFirst().format());
      assertThat(decoder.offer(packet)).isTrue();
      decoder.drain();
      await()
          .pollInterval(Duration.ofMillis(1))
          .until(() -> decoder.receive() instanceof MediaCodec.Output<Frame>);
    }
  }

  @Test
  void jobWaitsItsTurnWithinItsLimits(@TempDir Path folder) throws Exception {
    try (Cordon cordon =
        Cordon.start(
            Homes.settings(Homes.in(folder))
                .with(Limit.TOTAL_MEMORY_MIB, TOTAL_MIB)
                .with(Limit.MAX_WAITING_JOBS, 1))) {
      assertThat(cordon.workload().memoryBudgetBytes()).hasValue(TOTAL_MIB << 20);
      FutureTask<Integer> waiting =
          new FutureTask<>(() -> cordon.probe(Product.SAMPLE).tracks().size());
      try (Sandbox first = cordon.openSandbox()) {
        holdMemory(cordon, first, folder);
        assertThat(refusal(cordon, JobLimits.DEFAULT.withTimeout(Duration.ofMillis(100))))
            .hasMessageContaining("timeout of 0.1 s");
        MediaException late = refusal(cordon, JobLimits.DEFAULT.with(Limit.MAX_WAIT_SECONDS, 1));
        assertThat(late.kind()).isEqualTo(MediaException.Kind.TIMEOUT);
        assertThat(late).hasMessageContaining("max-wait-seconds");
        Thread.currentThread().interrupt();
        assertThat(refusal(cordon, JobLimits.DEFAULT).kind())
            .isEqualTo(MediaException.Kind.CANCELLED);
        assertThat(Thread.interrupted()).isTrue();

        Thread.ofVirtual().start(waiting);
        await().until(() -> cordon.workload().waitingJobs() == 1);
        MediaException full = refusal(cordon, JobLimits.DEFAULT);
        assertThat(full.kind()).isEqualTo(MediaException.Kind.LIMIT);
        assertThat(full).hasMessageContaining("max-waiting-jobs");
        assertThat(cordon.readiness().passed()).isTrue();
      }
      assertThat(waiting.get()).isEqualTo(2);
      assertThat(cordon.workload().waitingJobs()).isZero();
    }
  }
}
