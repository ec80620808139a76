package dev.cordon.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.media.MediaException;
import dev.cordon.media.VideoFrame;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Real applications. The POM runs this without Actuator, and with that of Boot 3 and of Boot 4. */
class StarterTest {
  private static final Path CLIP = Path.of("../samples/clip.mp4");

  @EnableAutoConfiguration
  static class Application {}

  static class OwnPlatform {
    @Bean
    Cordon own() {
      return Cordon.start(Settings.fromEnvironment().withWarmWorkers(0));
    }
  }

  private static SpringApplicationBuilder application() {
    return new SpringApplicationBuilder(Application.class)
        .web(WebApplicationType.NONE)
        .properties("spring.main.banner-mode=off", "logging.level.root=warn");
  }

  private static HttpResponse<String> get(URI address) throws IOException, InterruptedException {
    try (HttpClient client = HttpClient.newHttpClient()) {
      return client.send(
          HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString(UTF_8));
    }
  }

  @Test
  void beanFollowsThePropertiesAndAJobThatOutlastsTheGracePeriodIsEnded() {
    FrameReader<VideoFrame> unfinished;
    try (ConfigurableApplicationContext context =
        application()
            .run(
                "--cordon.maxVideoPixels=200000",
                "--spring.lifecycle.timeout-per-shutdown-phase=100ms")) {
      assertThat(context.getBean(Settings.class).get(Limit.MAX_VIDEO_PIXELS)).isEqualTo(200_000);
      unfinished = context.getBean(Cordon.class).readVideo(CLIP);
      assertThat(ProcessHandle.current().children()).isNotEmpty();
    }

    assertThat(ProcessHandle.current().children()).isEmpty();
    try (unfinished) {
      assertThatThrownBy(unfinished::read).isInstanceOf(MediaException.class);
    }
  }

  @Test
  void applicationsOwnBeanIsKeptAndHealthCanBeTurnedOff() {
    try (ConfigurableApplicationContext context =
        application().sources(OwnPlatform.class).run("--management.health.cordon.enabled=false")) {
      assertThat(context.getBeanNamesForType(Cordon.class)).containsExactly("own");
      assertThat(context.getBeanDefinitionNames())
          .contains("cordonGracefulShutdown")
          .doesNotContain("cordonHealthIndicator");
    }
  }

  @Test
  void unknownFormatFailsTheStartAndLeavesNoWorker() {
    assertThatThrownBy(() -> application().run("--cordon.accepted-formats=mp5"))
        .rootCause()
        .isInstanceOf(InvalidSettingException.class)
        .hasMessageContaining("mp5");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  @Tag("actuator")
  @EnabledIfSystemProperty(
      named = "boot.version",
      matches = ".+",
      disabledReason = "in the slow tier: run ./mvnw verify -Dslow")
  void actuatorShowsCordonAndAJobOutlivesTheWebServer() throws Exception {
    assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("boot.version"));
    try (ConfigurableApplicationContext context =
        application()
            .web(WebApplicationType.SERVLET)
            .run(
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.lifecycle.timeout-per-shutdown-phase=100s",
                "--management.endpoints.web.exposure.include=health,prometheus",
                "--management.endpoint.health.show-details=always",
                "--management.endpoint.health.probes.enabled=true",
                "--management.endpoint.health.group.readiness.include=readinessState,cordon")) {
      URI actuator =
          URI.create(
              "http://127.0.0.1:"
                  + context.getEnvironment().getProperty("local.server.port")
                  + "/actuator/");
      Cordon cordon = context.getBean(Cordon.class);
      cordon.probe(CLIP);

      assertThat(get(actuator.resolve("health/readiness")))
          .returns(200, HttpResponse::statusCode)
          .extracting(HttpResponse::body)
          .asString()
          .contains("\"cordon\":", "a confined worker answered");
      assertThat(get(actuator.resolve("prometheus")).body())
          .contains("cordon_jobs_seconds_count{operation=\"probe\",outcome=\"success\"} 1\n");

      CompletableFuture<Void> closing;
      try (FrameReader<VideoFrame> reader = cordon.readVideo(CLIP)) {
        GracefulShutdown shutdown = context.getBean(GracefulShutdown.class);
        closing = CompletableFuture.runAsync(context::close);
        await().until(() -> !shutdown.isRunning());

        assertThatThrownBy(() -> get(actuator)).isInstanceOf(ConnectException.class);
        assertThat(reader).hasSize(90);
        assertThat(closing).isNotDone();
      }
      closing.get();
    }
    assertThat(ProcessHandle.current().children()).isEmpty();
  }
}
