package dev.cordon.micrometer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.Cordon;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.console.WebConsole;
import dev.cordon.media.MediaException;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.distribution.DistributionStatisticConfig;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs some jobs, and reads them from Micrometer's Prometheus registry and from the console. */
class MetricsTest {
  private static final Path CLIP = Path.of("../samples/clip.mp4");
  private static final String TOKEN = "a-token-for-this-test";

  @AutoClose private static final Cordon CORDON = Cordon.start();
  private static String fromRegistry;
  private static String fromConsole;

  /** Asks for the console's buckets, as an application can. */
  private static final class Buckets implements MeterFilter {
    @Override
    public DistributionStatisticConfig configure(Meter.Id id, DistributionStatisticConfig config) {
      double[] boundsNs =
          DoubleStream.of(25, 100, 250, 1000, 2500, 10_000, 30_000, 120_000, 600_000)
              .map(ms -> ms * 1e6)
              .toArray();
      return DistributionStatisticConfig.builder()
          .serviceLevelObjectives(boundsNs)
          .build()
          .merge(config);
    }
  }

  @BeforeAll
  static void runJobs() throws IOException {
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    registry.config().meterFilter(new Buckets());
    try (CordonMetrics metrics = new CordonMetrics(CORDON);
        WebConsole console = WebConsole.start(CORDON, 0, TOKEN)) {
      metrics.bindTo(registry);
      metrics.bindTo(registry);
      CORDON.probe(CLIP);
      CORDON.probe(CLIP);
      assertThatThrownBy(() -> CORDON.thumbnail(Source.of("junk", new byte[99])).toImage())
          .isInstanceOf(MediaException.class);
      try (Sandbox sandbox = CORDON.openSandbox()) {
        sandbox.openExtractor(CLIP);
        fromRegistry = registry.scrape();
        URLConnection scrape = console.uri().resolve("/metrics").toURL().openConnection();
        scrape.setRequestProperty("Authorization", "Bearer " + TOKEN);
        try (InputStream in = scrape.getInputStream()) {
          fromConsole = new String(in.readAllBytes(), UTF_8);
        }
      }
    }
  }

  private static Map<String, Double> samples(String text) {
    return text.lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(" ", 2))
        .collect(Collectors.toMap(words -> words[0], words -> Double.valueOf(words[1])));
  }

  private static List<String> types(String text) {
    return text.lines().filter(line -> line.startsWith("# TYPE")).sorted().toList();
  }

  @Test
  void metersShowTheJobsAndWorkers() {
    Map<String, Double> samples = samples(fromRegistry);

    assertThat(samples)
        .containsEntry("cordon_jobs_seconds_count{operation=\"probe\",outcome=\"success\"}", 2.0)
        .containsEntry(
            "cordon_jobs_seconds_count{operation=\"thumbnail\",outcome=\"failure\"}", 1.0)
        .containsEntry(
            "cordon_jobs_failed_total{kind=\"unsupported\",operation=\"thumbnail\"}", 1.0)
        .containsEntry("cordon_jobs_failed_total{kind=\"crashed\",operation=\"transcode\"}", 0.0)
        .containsEntry("cordon_jobs_running", 1.0)
        .containsEntry("cordon_workers{state=\"busy\"}", 1.0);
    assertThat(samples.get("cordon_jobs_seconds_sum{operation=\"probe\",outcome=\"success\"}"))
        .isPositive();
  }

  @Test
  void consoleHasTheSameSeriesTypesAndValues() {
    Map<String, Double> console = samples(fromConsole);
    Map<String, Double> registry = samples(fromRegistry);

    assertThat(types(fromConsole)).isEqualTo(types(fromRegistry));
    assertThat(console.keySet()).containsExactlyInAnyOrderElementsOf(registry.keySet());
    // Memory changes between the two scrapes.
    registry.keySet().removeIf(series -> series.startsWith("cordon_memory"));
    registry.forEach(
        (series, value) ->
            assertThat(console.get(series)).as(series).isCloseTo(value, within(0.001)));
  }

  @Test
  void promtoolFindsNoFaultInTheConsolesText() throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(":", -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "promtool"))),
        "without promtool: install the Debian package prometheus");
    Process promtool =
        new ProcessBuilder("promtool", "check", "metrics").redirectErrorStream(true).start();
    try (OutputStream in = promtool.getOutputStream()) {
      in.write(fromConsole.getBytes(UTF_8));
    }

    assertThat(promtool.inputReader().lines()).isEmpty();
    assertThat(promtool.waitFor()).isZero();
  }

  @Test
  void everyMeterHasTheTagsAndClosingEndsTheRecording() {
    MeterRegistry registry = new SimpleMeterRegistry();
    try (CordonMetrics metrics = new CordonMetrics(CORDON, Tags.of("platform", "uploads"))) {
      metrics.bindTo(registry);
      CORDON.openSandbox().close();
    }
    CORDON.openSandbox().close();

    assertThat(registry.getMeters())
        .allMatch(meter -> "uploads".equals(meter.getId().getTag("platform")));
    assertThat(
            registry
                .get("cordon.jobs")
                .tags("operation", "sandbox", "outcome", "success")
                .timer()
                .count())
        .isEqualTo(1);
  }

  @Test
  void manualListsEveryMetric() {
    assertThat(Path.of("../../docs/monitoring.md"))
        .content()
        .contains(
            types(fromRegistry).stream().map(line -> "`" + line.split(" ", -1)[2] + "`").toList());
  }
}
