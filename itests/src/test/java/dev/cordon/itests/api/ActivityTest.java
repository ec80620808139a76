package dev.cordon.itests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import dev.cordon.Activity;
import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.Settings;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Product;
import dev.cordon.media.VideoFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ActivityTest {
  @Test
  void platformReportsToAnotherOnlyOnceItIsWatched(@TempDir Path folder) throws IOException {
    Path home = Homes.in(folder);
    Settings settings = Settings.DEFAULT.withHome(home).withWarmWorkers(0);
    try (Cordon watcher = Cordon.start(settings)) {
      try (Cordon busy = Cordon.start(settings);
          FrameReader<VideoFrame> video = busy.readVideo(Product.SAMPLE)) {
        video.read().orElseThrow().close();
        assertThat(home.resolve("activity")).doesNotExist();
        Files.writeString(
            Files.createDirectory(home.resolve("activity")).resolve("damaged.properties"),
            "rows=1\n0.pid=x");

        await().until(() -> watcher.activity().size() == 2);

        Activity other = watcher.activity().getLast();
        assertThat(watcher.activity().getFirst().streams()).isEmpty();
        assertThat(other.streams())
            .extracting(
                Activity.Stream::subject, Activity.Stream::codecName, Activity.Stream::outputCount)
            .containsExactly(tuple(Product.SAMPLE.toString(), "c2.cordon.avc.decoder", 1L));
        assertThat(other.workers())
            .singleElement()
            .matches(
                worker ->
                    worker.isBusy()
                        && worker.isConfined()
                        && worker.bundle().isEmpty()
                        && worker.residentBytes() > 1 << 20);
      }
      assertThat(watcher.activity()).extracting(Activity::isRunning).containsExactly(true, false);
    }
  }
}
