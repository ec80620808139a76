package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.FrameReader;
import dev.cordon.Limit;
import dev.cordon.Source;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.SigningKey;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.StandIn;
import dev.cordon.media.MediaException;
import dev.cordon.media.VideoFrame;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class TelemetryTest {
  @Test
  void jobsCrashesSwapsAndRefusalsAreCountedAndRecorded(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("events.jfr");
    try (Recording recording = new Recording();
        Cordon cordon = Cordon.start(Homes.trustingAcme(folder).with(Limit.MAX_TRACKS, 1))) {
      recording.start();
      assertThatThrownBy(() -> cordon.probe(Source.of(Product.SAMPLE)))
          .isInstanceOf(MediaException.class);
      cordon
          .bundles()
          .install(StandIn.bundle("1.0.0", "plain").writeTo(folder.resolve("unsigned.jar")));
      cordon
          .bundles()
          .install(SigningKey.of("acme").sign(StandIn.bundle("1.0.0", "plain"), folder));
      try (FrameReader<VideoFrame> reader = cordon.readVideo(Product.clip("gops.webm"))) {
        ProcessHandle.current()
            .children()
            .filter(child -> child.info().commandLine().orElse("").contains("/v1/vendor"))
            .forEach(ProcessHandle::destroyForcibly);
        reader.forEach(unused -> {});
      }
      recording.dump(file);

      assertThat(
              Stream.of(
                      Counter.JOBS_STARTED,
                      Counter.JOBS_ENDED,
                      Counter.LIMITS_EXCEEDED,
                      Counter.BUNDLES_REFUSED,
                      Counter.WORKERS_FAILED,
                      Counter.STREAMS_RECOVERED,
                      Counter.STREAMS_MOVED)
                  .map(cordon::count))
          .containsExactly(2L, 2L, 1L, 1L, 1L, 1L, 0L);
    }
    assertThat(
            RecordingFile.readAllEvents(file).stream()
                .map(TelemetryTest::summary)
                .filter(line -> !line.isEmpty()))
        .containsExactlyInAnyOrder(
            "job " + Product.SAMPLE,
            "job " + Product.clip("gops.webm"),
            "refusal max-tracks",
            "refusal cordon/signature",
            "failure CRASHED",
            "recovery true");
  }

  private static String summary(RecordedEvent event) {
    return switch (event.getEventType().getName()) {
      case "dev.cordon.Job" -> "job " + event.getString("inputs");
      case "dev.cordon.Refusal" -> "refusal " + event.getString("rule");
      case "dev.cordon.WorkerFailure" -> "failure " + event.getString("kind");
      case "dev.cordon.Swap" -> "recovery " + event.getBoolean("recovery");
      default -> "";
    };
  }
}
