package com.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.frames.Brightness;
import com.example.uploads.UploadService;
import dev.cordon.Cordon;
import dev.cordon.Source;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  private static final Path CLIP = Path.of("../../samples/clip.mp4");
  private static final int LARGE_BYTES = 32 << 20;

  private static Process start(Class<?> main, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  /** Sends more than the sockets hold before it reads, as a browser does. */
  private static String postLarge(URI address, long statedBytes) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      String head =
          "POST %s HTTP/1.1\r\nConnection: close\r\nContent-Length: %d\r\n\r\n"
              .formatted(address.getPath(), statedBytes);
      socket.getOutputStream().write(head.getBytes(UTF_8));
      socket.getOutputStream().write(new byte[LARGE_BYTES]);
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void frameReaderPrintsEveryFrame() throws IOException, InterruptedException {
    Process reader = start(Brightness.class, CLIP.toString());
    List<String> lines = reader.inputReader().lines().toList();

    assertThat(reader.waitFor()).isZero();
    assertThat(lines).hasSize(90).allMatch(line -> line.matches("\\d\\.\\d{3} \\d{2,3}\\.\\d"));
    assertThat(lines.getLast()).startsWith("2.967 ");
  }

  @Test
  void uploadServiceRefusesJunkAndMakesAThumbnailAndAPreview(@TempDir Path parent)
      throws IOException, InterruptedException {
    Path folder = parent.resolve("results");
    Process service = start(UploadService.class, folder.toString(), "0");
    try (HttpClient client = HttpClient.newHttpClient();
        Cordon cordon = Cordon.start()) {
      URI uploads = URI.create(service.inputReader().readLine());
      assertThat(postLarge(uploads, 2L << 30)).startsWith("HTTP/1.1 400").contains("up to 1 GiB");
      assertThat(postLarge(uploads.resolve("/files/a"), LARGE_BYTES)).startsWith("HTTP/1.1 404");
      // As a cleaner of temporary files would.
      Files.delete(folder);
      HttpResponse<String> junk =
          client.send(
              HttpRequest.newBuilder(uploads)
                  .POST(HttpRequest.BodyPublishers.ofString("no media"))
                  .build(),
              HttpResponse.BodyHandlers.ofString());
      HttpResponse<String> video =
          client.send(
              HttpRequest.newBuilder(uploads).POST(HttpRequest.BodyPublishers.ofFile(CLIP)).build(),
              HttpResponse.BodyHandlers.ofString());

      assertThat(junk.statusCode()).isEqualTo(422);
      assertThat(video.statusCode()).isEqualTo(201);
      List<MediaFormat> made = new ArrayList<>();
      for (String path : video.body().lines().toList()) {
        byte[] file =
            client
                .send(
                    HttpRequest.newBuilder(uploads.resolve(path)).build(),
                    HttpResponse.BodyHandlers.ofByteArray())
                .body();
        made.add(
            cordon
                .probe(Source.of(path, file))
                .tracks()
                .getFirst()
                .format()
                .only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT));
      }
      assertThat(made)
          .containsExactly(
              MediaFormat.video(MediaTypes.IMAGE_JPEG, 320, 180),
              MediaFormat.video(MediaTypes.VIDEO_AVC, 320, 180));
    } finally {
      service.destroy();
    }
  }
}
