package dev.cordon.itests.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Uploads to {@code cordon console}, which has a temporary folder of its own here. Like a browser,
 * the client sends all of a request before it reads.
 */
class UploadsTest {
  private static final String METRICS_TOKEN = "only-for-this-test-0123";

  /** More than the buffers of both sockets hold. */
  private static final byte[] LARGE = new byte[32 << 20];

  @TempDir static Path folder;
  private static Path temporary;
  private static Process console;
  private static URI address;

  @BeforeAll
  static void start() throws IOException {
    temporary = Files.createDirectory(folder.resolve("tmp"));
    Files.writeString(folder.resolve("token"), METRICS_TOKEN + "\n");
    console =
        new Operator(folder)
            .start(
                "CORDON_HOME=$CHECKOUT/itests/console/target/cordon-home"
                    + " JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=$PWD/tmp"
                    + " exec cordon console --quiet --metrics-token-file token");
    address = URI.create(console.inputReader().readLine());
  }

  @AfterAll
  static void stop() throws InterruptedException {
    console.destroy();
    console.waitFor();
  }

  private static String ask(String request, String headers, byte[] body) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      OutputStream out = socket.getOutputStream();
      out.write(
          (request + " HTTP/1.1|Host: localhost|Connection: close|" + headers + "||")
              .replace("|", "\r\n")
              .replace("TOKEN", "Authorization: Bearer " + address.getFragment().substring(6))
              .replace("LENGTH", "Content-Length: " + body.length)
              .getBytes(UTF_8));
      boolean chunked = headers.contains("chunked");
      out.write((chunked ? Integer.toHexString(body.length) + "\r\n" : "").getBytes(UTF_8));
      out.write(body);
      out.write((chunked ? "\r\n0\r\n\r\n" : "").getBytes(UTF_8));
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static String uploadClip() throws IOException {
    return ask(
        "POST /api/media?name=a",
        "TOKEN|LENGTH",
        Files.readAllBytes(Operator.ROOT.resolve("distribution/samples/clip.mp4")));
  }

  private static String fetchResultOf(String upload) throws IOException {
    String id = upload.replaceFirst("(?s).*\"id\":\"([-0-9a-f]{36})\".*", "$1");
    return ask("GET /api/media/result?id=" + id, "TOKEN", new byte[0]);
  }

  private static void remove(Path tree) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private static Path uploadFolder() throws IOException {
    try (Stream<Path> files = Files.list(temporary)) {
      List<Path> found =
          files
              .filter(file -> file.getFileName().toString().startsWith("cordon-console"))
              .filter(file -> !Files.isSymbolicLink(file))
              .toList();
      assertThat(found).hasSize(1);
      return found.getFirst();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "401, the token is missing, /api/media?name=a, LENGTH",
    "403, only its own page, /api/media?name=a, TOKEN|LENGTH|Origin: null",
    "404, no such page, /api/other, TOKEN|LENGTH",
    "400, is missing, /api/bundles/install, TOKEN|LENGTH",
    "411, must state, /api/media?name=a, TOKEN|Transfer-Encoding: chunked",
    "413, no room, /api/media?name=a, TOKEN|Content-Length: 999999999999999999"
  })
  void largeRefusedUploadGetsItsAnswer(int status, String words, String path, String headers)
      throws IOException {
    assertThat(ask("POST " + path, headers, LARGE))
        .startsWith("HTTP/1.1 " + status)
        .contains(words);
  }

  @Test
  void uploadsGoOnAfterACleanerHasRemovedTheirFolder() throws IOException {
    String first = uploadClip();
    assertThat(fetchResultOf(first)).startsWith("HTTP/1.1 200");

    remove(temporary);

    assertThat(fetchResultOf(first)).startsWith("HTTP/1.1 404").contains("drop it in again");
    assertThat(fetchResultOf(uploadClip())).startsWith("HTTP/1.1 200");
  }

  @Test
  void whatHasTakenTheFoldersNameIsNotUsed() throws IOException {
    uploadClip();
    Path own = uploadFolder();
    Path other = Files.createDirectory(folder.resolve("other"));
    remove(own);
    Files.createSymbolicLink(own, other);

    assertThat(uploadClip()).startsWith("HTTP/1.1 200");
    assertThat(other).isEmptyDirectory();
  }

  @Test
  void uploadThatCanNotBeStoredGetsAnAnswer() throws IOException {
    remove(temporary);
    Files.createFile(temporary);
    try {
      assertThat(ask("POST /api/media?name=a", "TOKEN|LENGTH", LARGE))
          .startsWith("HTTP/1.1 500")
          .contains("the temporary folder", "java.io.tmpdir");
    } finally {
      Files.delete(temporary);
      Files.createDirectory(temporary);
    }
  }

  @Test
  void tokenFromTheFileReadsMetricsAndUploadsNothing() throws IOException {
    String scraper = "Authorization: Bearer " + METRICS_TOKEN;

    assertThat(ask("GET /metrics", scraper, new byte[0])).contains("cordon_jobs_running 0");
    assertThat(ask("POST /api/bundles/install?name=a", scraper + "|LENGTH", LARGE))
        .startsWith("HTTP/1.1 401");
  }
}
