package dev.cordon.itests.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.net.httpserver.HttpExchange;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.JobLimits;
import dev.cordon.Limit;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Loopback;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.MediaException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A job on a URL gives what it gives on the file. */
class UrlJobsTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  private final AtomicLong sentBytes = new AtomicLong();
  private final List<HttpExchange> requests = new CopyOnWriteArrayList<>();

  @TempDir Path folder;

  private Loopback serving(byte[] file, boolean ranges) throws IOException {
    return Loopback.serving(
        exchange -> {
          requests.add(exchange);
          String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
          int start = ranges ? Integer.parseInt(range[1]) : 0;
          int end = ranges ? Math.min(file.length, Integer.parseInt(range[2]) + 1) : file.length;
          if (ranges) {
            exchange
                .getResponseHeaders()
                .set("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + file.length);
          }
          sentBytes.addAndGet(end - start);
          try (exchange) {
            exchange.sendResponseHeaders(ranges ? 206 : 200, end - start);
            exchange.getResponseBody().write(file, start, end - start);
          }
        });
  }

  private static byte[] thumbnail(Source source, int seconds) {
    ByteArrayOutputStream picture = new ByteArrayOutputStream();
    CORDON
        .thumbnail(source)
        .at(Duration.ofSeconds(seconds))
        .writeTo(Destination.of("a.png", picture));
    return picture.toByteArray();
  }

  private Path copy(Source source, String name) {
    Path file = folder.resolve(name);
    CORDON.transcode(source, Destination.of(file)).videoCodec(Transcode.COPY).run();
    return file;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void thumbnailIsTheFilesOwn(boolean ranges) throws IOException {
    try (Loopback server = serving(Media.read(Product.SAMPLE), ranges)) {
      assertThat(thumbnail(Source.of(server.address()), 2))
          .isEqualTo(thumbnail(Source.of(Product.SAMPLE), 2));
    }
  }

  /** Without faststart, the index of an MP4 is at its end. */
  @Slow
  @ParameterizedTest
  @CsvSource({"large.mp4,-movflags +faststart", "large.mp4,-sn", "large.mkv,-sn"})
  void largeFileIsReadInPartForAThumbnailAndInFewRequestsForAll(String name, String options)
      throws IOException {
    Path second = folder.resolve("second.mp4");
    Path large = folder.resolve(name);
    Ffmpeg.run(
        "-f lavfi -i testsrc2=320x240:d=1,noise=alls=40:allf=t -c:v libx264 -preset ultrafast"
            + " -b:v 4M -maxrate 4M -bufsize 1M {}",
        second);
    Ffmpeg.run("-stream_loop 119 -i {} -c copy " + options + " {}", second, large);
    assertThat(Files.size(large)).isGreaterThan(50 << 20);

    try (Loopback server = serving(Media.read(large), true)) {
      Source remote = Source.of(server.address());
      assertThat(thumbnail(remote, 70)).isEqualTo(thumbnail(Source.of(large), 70));
      assertThat(sentBytes.get()).isLessThan(4 << 20);

      requests.clear();
      assertThat(Files.mismatch(copy(remote, "remote.mp4"), copy(Source.of(large), "local.mp4")))
          .isEqualTo(-1);
      assertThat(requests).hasSizeBetween(10, 30);
    }
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"true,true", "true,false", "false,true", "false,false"})
  void stallIsATimeout(boolean beforeHead, boolean byDeadline) throws IOException {
    JobLimits limits =
        byDeadline
            ? JobLimits.DEFAULT.withTimeout(Duration.ofMillis(500))
            : JobLimits.DEFAULT.with(Limit.SOURCE_STALL_SECONDS, 1);
    // An exchange that is not closed stays silent.
    try (Loopback server =
        Loopback.serving(
            exchange -> {
              if (!beforeHead) {
                exchange.getResponseHeaders().set("Content-Range", "bytes 0-999/1000");
                exchange.sendResponseHeaders(206, 1000);
                exchange.getResponseBody().flush();
              }
            })) {
      Source source = Source.of(server.address().resolve("a.mp4?sig=secret"));
      MediaException failure =
          catchThrowableOfType(MediaException.class, () -> CORDON.probe(source, limits));

      assertThat(failure.kind()).isEqualTo(MediaException.Kind.TIMEOUT);
      assertThat(failure)
          .hasMessageStartingWith(source.name())
          .hasMessageContaining(byDeadline ? "within its timeout" : "source-stall-seconds")
          .hasMessageNotContaining("secret");
    }
  }

  @Test
  void playlistLeadsNowhere() throws IOException {
    byte[] playlist = "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nb.ts\n".getBytes(UTF_8);
    try (Loopback server = serving(playlist, true)) {
      Source source = Source.of(server.address().resolve("a.m3u8"));

      assertThat(catchThrowableOfType(MediaException.class, () -> CORDON.probe(source)).kind())
          .isEqualTo(MediaException.Kind.UNSUPPORTED);
      assertThat(requests)
          .map(request -> request.getRequestURI().getPath())
          .containsOnly("/a.m3u8");
    }
  }

  @Slow
  @Test
  void commandLineTakesAUrlOnlyBehindItsFlagAndShowsNoSecret() throws IOException {
    Path headers = Files.writeString(folder.resolve("headers"), "\uFEFFX-Key: secret\r\n\r\n");
    try (Loopback server = serving(Media.read(Product.SAMPLE), true)) {
      URI plain = server.address().resolve("clip.mp4");
      String url = plain.toString().replace("//", "//me:secret@") + "?sig=secret";

      Run refused = Run.cordon("probe", "--json", url);
      assertThat(refused.status()).isEqualTo(1);
      assertThat(refused.err()).contains("--allow-url");
      assertThat(requests).isEmpty();

      Run misused = Run.cordon("transcode", url, "a.mp4", url);
      Run allowed =
          Run.cordon(
              Run.words(
                  "decode --json --verbose --allow-url --header @" + headers + " {} {} --output {}",
                  url,
                  url + "2",
                  folder));
      assertThat(allowed.status()).as(allowed.err()).isZero();
      assertThat(allowed.out()).contains("\"file\":\"" + plain + "\"", "\"frames\":90");
      assertThat(folder.resolve("clip.mp4.raw")).isNotEmptyFile();
      assertThat(List.of(refused, misused, allowed).toString()).doesNotContain("secret");
      assertThat(requests)
          .map(each -> each.getRequestURI() + " " + each.getRequestHeaders().getFirst("X-Key"))
          .containsOnly("/clip.mp4?sig=secret secret", "/clip.mp4?sig=secret2 secret");
    }
  }
}
