package dev.cordon.itests.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.Settings;
import dev.cordon.console.WebConsole;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Speaks plain HTTP to a console of its own, since a client library won't send a wrong Host. */
class GuardTest {
  @AutoClose
  private static final Cordon CORDON = Cordon.start(Settings.fromEnvironment().withWarmWorkers(0));

  @AutoClose private WebConsole console = WebConsole.start(CORDON, 0, "a-token-for-metrics");

  private String ask(String request, String headers) throws IOException {
    try (Socket socket = new Socket(console.uri().getHost(), console.uri().getPort())) {
      String token = console.uri().getFragment().substring("token=".length());
      socket
          .getOutputStream()
          .write(
              (request + " HTTP/1.1|" + headers + "|Connection: close||")
                  .replace("|", "\r\n")
                  .replace("TOKEN", "Authorization: Bearer " + token)
                  .replace("SCRAPER", "Authorization: Bearer a-token-for-metrics")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "200, GET /api/codecs, Host: 127.0.0.1:1|TOKEN",
    "200, GET /api/codecs, Host: localhost:1|Origin: http://localhost:1|TOKEN",
    "401, GET /api/codecs, Host: localhost",
    "401, GET /api/codecs, Host: localhost|Authorization: Bearer wrong",
    "401, POST /api/bundles/rollback?name=a, Host: localhost",
    "403, GET /api/codecs, Host: rebound.example|TOKEN",
    "403, GET /, Host: localhost.example",
    "403, GET /api/codecs, Host: localhost:1|Origin: http://localhost:2|TOKEN",
    "403, POST /api/bundles/rollback?name=a, Host: localhost|Origin: null|TOKEN",
    "404, GET /%61pi/codecs, Host: localhost",
    "404, GET /WebConsole.class, Host: localhost",
    "404, GET /api/bundles/rollback?name=a, Host: localhost|TOKEN",
    "404, GET /api/media/result?id=../pom.xml, Host: localhost|TOKEN",
    "200, GET /metrics, Host: localhost|TOKEN",
    "200, GET /metrics, Host: localhost|SCRAPER",
    "401, GET /metrics, Host: localhost",
    "401, GET /metrics, Host: localhost|Authorization: Bearer wrong",
    "401, GET /api/activity, Host: localhost|SCRAPER",
    "403, GET /metrics, Host: rebound.example|SCRAPER",
    "404, GET /%6detrics, Host: localhost",
    "403, GET /ready, Host: rebound.example",
    "400, POST /api/bundles/rollback, Host: localhost|TOKEN",
    "411, POST /api/media?name=a, Host: localhost|TOKEN",
    "422, POST /api/bundles/rollback?name=a, Host: localhost|TOKEN"
  })
  void requestGetsItsStatusAndThePolicy(int status, String request, String headers)
      throws IOException {
    assertThat(ask(request, headers))
        .startsWith("HTTP/1.1 " + status)
        .contains("default-src 'none'")
        .doesNotContain("unsafe-");
  }

  @Test
  void readinessNeedsNoTokenButItsReasonDoes() throws IOException {
    assertThat(ask("GET /ready", "Host: localhost"))
        .startsWith("HTTP/1.1 200")
        .endsWith("\nready\n");
    assertThat(ask("GET /ready", "Host: localhost|SCRAPER"))
        .endsWith("ready: a confined worker answered\n");
  }

  @Test
  void closedPlatformIsNotReady() throws IOException {
    Cordon closed = Cordon.start(Settings.fromEnvironment().withWarmWorkers(0));
    console.close();
    console = WebConsole.start(closed, 0);
    closed.close();

    assertThat(ask("GET /ready", "Host: localhost"))
        .startsWith("HTTP/1.1 503")
        .endsWith("\nnot ready\n");
  }

  @Test
  void shortTokenIsRefused() {
    assertThatThrownBy(() -> WebConsole.start(CORDON, 0, "secret"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("16 to 512");
  }

  @Test
  void takenPortIsAClearError() {
    assertThatThrownBy(() -> WebConsole.start(CORDON, console.uri().getPort()))
        .isInstanceOf(MediaException.class)
        .hasMessageContaining("choose another");
  }
}
