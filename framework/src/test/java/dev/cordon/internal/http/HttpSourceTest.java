package dev.cordon.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.cordon.Source;
import dev.cordon.UrlSource;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a server does, a source gives the right bytes or an error that holds no secret. */
class HttpSourceTest {
  private static final byte[] FILE = random(1_000_000);

  private final List<HttpServer> servers = new ArrayList<>();
  private final AtomicInteger requestCount = new AtomicInteger();

  private static byte[] random(int lengthBytes) {
    byte[] bytes = new byte[lengthBytes];
    new Random(1).nextBytes(bytes);
    return bytes;
  }

  private URI serve(HttpHandler handler) throws IOException {
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            0,
            "/",
            exchange -> {
              requestCount.incrementAndGet();
              try (exchange) {
                handler.handle(exchange);
              }
            });
    server.setExecutor(Thread::startVirtualThread);
    server.start();
    servers.add(server);
    return URI.create(
        "http://me:secret@127.0.0.1:" + server.getAddress().getPort() + "/a.mp4?sig=secret");
  }

  @AfterEach
  void stopServers() {
    servers.forEach(server -> server.stop(0));
  }

  private static int[] asked(HttpExchange exchange, byte[] file) {
    String[] words = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
    return new int[] {
      Integer.parseInt(words[1]), Math.min(file.length, Integer.parseInt(words[2]) + 1)
    };
  }

  private static void sendRange(HttpExchange exchange, byte[] file) throws IOException {
    int[] range = asked(exchange, file);
    sendPart(exchange, file, range[0], range[1], range[1]);
  }

  /** Announces the bytes from start to end, and sends them up to {@code stop}. */
  private static void sendPart(HttpExchange exchange, byte[] file, int start, int end, int stop)
      throws IOException {
    exchange
        .getResponseHeaders()
        .putIfAbsent(
            "Content-range", List.of("bytes " + start + "-" + (end - 1) + "/" + file.length));
    exchange.sendResponseHeaders(206, end - start);
    exchange.getResponseBody().write(file, start, stop - start);
    exchange.getResponseBody().flush();
  }

  private static void sendWhole(HttpExchange exchange) throws IOException {
    exchange.sendResponseHeaders(200, FILE.length);
    exchange.getResponseBody().write(FILE);
  }

  private static void redirect(HttpExchange exchange, Object target) throws IOException {
    exchange.getResponseHeaders().set("Location", target.toString());
    exchange.sendResponseHeaders(302, -1);
  }

  private static byte[] readAll(Source source) throws IOException {
    try (ReadableByteChannel channel = source.open()) {
      return Channels.newInputStream(channel).readAllBytes();
    }
  }

  private static void assertRefused(URI url, String cause) {
    assertThatThrownBy(() -> readAll(Source.of(url)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause)
        .satisfies(failure -> assertThat(failure).message().doesNotContain("secret"));
  }

  @Test
  void smallReadsInOrderShareFewRequestsAndConnections() throws IOException {
    byte[] large = random(20 << 20);
    Set<InetSocketAddress> connections = ConcurrentHashMap.newKeySet();
    URI url =
        serve(
            exchange -> {
              connections.add(exchange.getRemoteAddress());
              sendRange(exchange, large);
            });

    assertThat(readAll(Source.of(url))).isEqualTo(large);
    assertThat(requestCount).hasValue(9);
    assertThat(connections.size()).isLessThan(9);
  }

  @Test
  void readsThatAlternateBetweenTwoPlacesFetchEachOnce() throws IOException {
    byte[] large = random(8 << 20);
    URI url = serve(exchange -> sendRange(exchange, large));
    try (SeekableByteChannel channel = (SeekableByteChannel) Source.of(url).open()) {
      for (int step = 0; step < 2000; step++) {
        int at = step / 2 * 1000 + step % 2 * (6 << 20);
        ByteBuffer one = ByteBuffer.allocate(1);
        channel.position(at).read(one);
        assertThat(one.get(0)).isEqualTo(large[at]);
      }
    }
    assertThat(requestCount).hasValue(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"no ranges", "short ranges", "long ranges", "no length", "drops", "busy"})
  void oddServerGivesTheRightBytes(String habit) throws IOException {
    URI url =
        serve(
            exchange -> {
              if (habit.equals("no ranges") || !exchange.getRequestHeaders().containsKey("Range")) {
                sendWhole(exchange);
                return;
              }
              int start = asked(exchange, FILE)[0];
              int end = asked(exchange, FILE)[1];
              int soon = Math.min(end, start + 100_000);
              switch (habit) {
                case "short ranges" -> sendPart(exchange, FILE, start, soon, soon);
                case "long ranges" -> sendPart(exchange, FILE, start, FILE.length, FILE.length);
                case "drops" -> sendPart(exchange, FILE, start, end, soon);
                case "no length" -> {
                  exchange.getResponseHeaders().set("Content-Range", "bytes 0-" + (end - 1) + "/*");
                  sendRange(exchange, FILE);
                }
                default -> {
                  if (requestCount.get() == 2) {
                    exchange.sendResponseHeaders(503, -1);
                  } else {
                    sendRange(exchange, FILE);
                  }
                }
              }
            });

    assertThat(readAll(Source.of(url))).isEqualTo(FILE);
  }

  @ParameterizedTest
  @CsvSource({
    "ETag,'\"1\"','\"2\"',changed on the server",
    "ETag,'W/\"1\"','W/\"2\"',changed on the server",
    "Last-Modified,'Mon, 01 Jan 2024 00:00:00 GMT','Mon, 01 Jan 2024 00:00:01 GMT',changed on",
    "Content-Range,bytes 0-262143/1000000,bytes 262144-786431/1000001,changed on the server",
    "Content-Range,bytes 0-262143/1000000,bytes 0-524287/1000000,Content-Range",
    "Content-Range,bytes 1-262144/1000000,,Content-Range",
    "Content-Range,bytes 0-99/1000000,,Content-Range",
    "Content-Range,bytes 0-262143/100,,Content-Range",
    "Content-Range,none,,Content-Range",
    "Content-Encoding,gzip,,Content-Encoding",
    "Content-Encoding,identity,br,Content-Encoding"
  })
  void headerThatTellsOfOtherBytesIsAnError(String name, String first, String later, String cause)
      throws IOException {
    assertRefused(
        serve(
            exchange -> {
              exchange.getResponseHeaders().set(name, requestCount.get() == 1 ? first : later);
              sendRange(exchange, FILE);
            }),
        cause);
  }

  @Test
  void serverThatHonoursIfRangeTellsOfAChange() throws IOException {
    List<String> conditions = new CopyOnWriteArrayList<>();
    URI url =
        serve(
            exchange -> {
              exchange.getResponseHeaders().set("ETag", "\"" + requestCount.get() + "\"");
              if (exchange.getRequestHeaders().containsKey("If-Range")) {
                conditions.add(exchange.getRequestHeaders().getFirst("If-Range"));
                sendWhole(exchange);
              } else {
                sendRange(exchange, FILE);
              }
            });

    assertRefused(url, "changed on the server");
    assertThat(conditions).containsExactly("\"1\"");
  }

  @ParameterizedTest
  @CsvSource({"0,404,status 404", "0,401,Authorization", "1,403,status 403", "1,416,changed"})
  void errorStatusIsNamed(int goodAnswers, int status, String cause) throws IOException {
    assertRefused(
        serve(
            exchange -> {
              if (requestCount.get() <= goodAnswers) {
                sendRange(exchange, FILE);
              } else {
                exchange.sendResponseHeaders(status, -1);
              }
            }),
        cause);
    assertThat(requestCount).hasValue(goodAnswers + 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void connectionThatAlwaysBreaksOffIsAnError(boolean ranges) throws IOException {
    assertRefused(
        serve(
            exchange -> {
              int[] range = asked(exchange, FILE);
              if (ranges) {
                sendPart(exchange, FILE, range[0], range[1], Math.max(range[0], 50_000));
              } else {
                exchange.sendResponseHeaders(200, FILE.length);
                exchange.getResponseBody().write(FILE, 0, 50_000);
                exchange.getResponseBody().flush();
              }
            }),
        "broke off at byte 50000");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void closeEndsAReadOfAStalledServer(boolean ranges) throws Exception {
    CountDownLatch testOver = new CountDownLatch(1);
    URI url =
        serve(
            exchange -> {
              exchange.getResponseHeaders().set("Content-Range", "bytes 0-999/1000");
              exchange.sendResponseHeaders(ranges ? 206 : 200, 1000);
              exchange.getResponseBody().flush();
              try {
                testOver.await();
              } catch (InterruptedException e) {
                throw new IOException(e);
              }
            });
    ReadableByteChannel channel = Source.of(url).open();
    FutureTask<Integer> read = new FutureTask<>(() -> channel.read(ByteBuffer.allocate(1)));
    Thread reader = Thread.ofPlatform().start(read);
    while (reader.getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    channel.close();

    assertThatThrownBy(read::get).cause().isInstanceOf(AsynchronousCloseException.class);
    testOver.countDown();
  }

  @Test
  void redirectWithinTheOriginKeepsTheLogin() throws IOException {
    Set<String> logins = ConcurrentHashMap.newKeySet();
    URI url =
        serve(
            exchange -> {
              logins.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
              if (exchange.getRequestURI().getPath().equals("/a.mp4")) {
                redirect(exchange, "b.mp4");
              } else {
                sendRange(exchange, FILE);
              }
            });

    assertThat(readAll(Source.of(url))).isEqualTo(FILE);
    assertThat(logins).containsExactly("Basic bWU6c2VjcmV0");
  }

  @Test
  void otherServerIsAskedOnlyIfAllowedAndGetsNoSecret() throws IOException {
    List<String> seen = new CopyOnWriteArrayList<>();
    URI other =
        serve(
            exchange -> {
              seen.addAll(exchange.getRequestHeaders().keySet());
              sendRange(exchange, FILE);
            });
    URI url = serve(exchange -> redirect(exchange, other));

    assertRefused(url, "another server");
    assertThat(seen).isEmpty();
    assertThat(readAll(Source.of(url).withHeader("X-Key", "secret").withRedirectsToOtherHosts()))
        .isEqualTo(FILE);
    assertThat(seen).contains("Range").doesNotContain("Authorization", "X-key");
  }

  @Test
  void redirectThatExpiresIsAskedForAgain() throws IOException {
    URI url =
        serve(
            exchange -> {
              String path = exchange.getRequestURI().getPath();
              if (path.equals("/a.mp4")) {
                redirect(exchange, "/" + (requestCount.get() + 1));
              } else if (path.equals("/" + requestCount.get())) {
                sendRange(exchange, FILE);
              } else {
                exchange.sendResponseHeaders(403, -1);
              }
            });

    assertThat(readAll(Source.of(url))).isEqualTo(FILE);
  }

  @Test
  void redirectsEnd() throws IOException {
    assertRefused(serve(exchange -> redirect(exchange, "?again=secret")), "more than 5 times");
  }

  /** This sends nothing. */
  @ParameterizedTest
  @CsvSource({"http://127.0.0.1/a,https to http", "file:/a.mp4,no http", "'https://[',no valid"})
  void unsafeRedirectIsNeverFollowed(String location, String cause) {
    URI url = URI.create("https://127.0.0.1/a");
    HttpSource source = (HttpSource) Source.of(url).withRedirectsToOtherHosts();

    assertThatThrownBy(() -> Requests.redirected(source, url, location))
        .hasMessageContaining(cause);
  }

  @Test
  void nameAndRefusalsHoldNoSecret() {
    UrlSource source = Source.of(URI.create("https://me:secret@127.0.0.1/a.mp4?sig=secret#secret"));

    assertThat(source).hasToString("https://127.0.0.1/a.mp4?...");
    assertThat(source.name()).isEqualTo(source.toString());
    assertThatThrownBy(() -> source.withHeader("X-Key", "secret\r\nHost: other"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("secret");
    assertThatThrownBy(() -> source.withHeader("range", "bytes=1-"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Source.of(URI.create("ftp://me:secret@127.0.0.1/a.mp4")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("secret");
  }
}
