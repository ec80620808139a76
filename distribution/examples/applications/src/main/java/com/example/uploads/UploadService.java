package com.example.uploads;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpHandlers;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.SimpleFileServer;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.JobLimits;
import dev.cordon.Profile;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Executors;

/**
 * Makes a thumbnail of each file that is posted to {@code /uploads}, and a short preview of a
 * video, and answers with their addresses: {@code java UploadService.java FOLDER PORT}.
 */
public final class UploadService {
  private static final long MAX_UPLOAD_BYTES = 1L << 30;
  private static final int JOBS_AT_ONCE = 4;
  private static final Duration DISCARD_LIMIT = Duration.ofSeconds(30);
  private static final JobLimits PROMPT = JobLimits.DEFAULT.withTimeout(Duration.ofMinutes(2));

  private final Cordon cordon;
  private final Path folder;

  private UploadService(Cordon cordon, Path folder) {
    this.cordon = cordon;
    this.folder = folder;
  }

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2) {
      System.err.println("Name a folder for the results, and a port.");
      System.exit(2);
    }
    Path folder = Files.createDirectories(Path.of(arguments[0]).toAbsolutePath());
    // The files are strangers', so each job is bounded, and no worker sees two of them.
    Cordon cordon = Cordon.start(Settings.fromEnvironment().withProfile(Profile.UPLOADS));
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[1])),
            0);
    server.setExecutor(Executors.newFixedThreadPool(JOBS_AT_ONCE));
    HttpHandler uploads = new UploadService(cordon, folder)::receive;
    server.createContext("/", uploads);
    server.createContext(
        "/files/",
        HttpHandlers.handleOrElse(
            request -> List.of("GET", "HEAD").contains(request.getRequestMethod()),
            SimpleFileServer.createFileHandler(folder),
            uploads));
    server.start();
    System.out.println("http://localhost:" + server.getAddress().getPort() + "/uploads");
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      String length =
          Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Content-Length"), "");
      if (!exchange.getRequestURI().getPath().equals("/uploads")) {
        answer(exchange, 404, "Post a file to /uploads.");
      } else if (!exchange.getRequestMethod().equals("POST")
          || !length.matches("\\d{1,18}")
          || Long.parseLong(length) > MAX_UPLOAD_BYTES) {
        answer(exchange, 400, "Post a file of up to 1 GiB, with its Content-Length.");
      } else {
        accept(exchange);
      }
      discardRest(exchange.getRequestBody());
    }
  }

  private void accept(HttpExchange exchange) throws IOException {
    try {
      answer(exchange, 201, String.join("\n", storeAndConvert(exchange.getRequestBody())));
    } catch (MediaException e) {
      // Even a file that crashes its decoder ends up here, and harms no other upload.
      System.err.println(e.getMessage());
      answer(exchange, 422, "That file can't be used: " + e.kind().name().toLowerCase(Locale.ROOT));
    } catch (IOException e) {
      System.err.println("An upload failed: " + e);
      answer(exchange, 500, "That file could not be stored. Try again later.");
    }
  }

  private List<String> storeAndConvert(InputStream body) throws IOException {
    // A cleaner of temporary files may have removed either folder since the last upload.
    Files.createDirectories(folder);
    Path temporary = Files.createDirectories(Path.of(System.getProperty("java.io.tmpdir")));
    Path upload = Files.createTempFile(temporary, "upload", "");
    try {
      try (OutputStream out = Files.newOutputStream(upload)) {
        body.transferTo(out);
      }
      return convert(upload);
    } finally {
      Files.deleteIfExists(upload);
    }
  }

  /**
   * To close a socket with unread bytes resets it, and most clients then lose the answer. A client
   * that goes on sending is cut off all the same.
   */
  private static void discardRest(InputStream body) throws IOException {
    long startNs = System.nanoTime();
    byte[] buffer = new byte[1 << 16];
    int count = 0;
    while (count >= 0 && System.nanoTime() - startNs < DISCARD_LIMIT.toNanos()) {
      count = body.read(buffer);
    }
  }

  private List<String> convert(Path upload) {
    String id = UUID.randomUUID().toString();
    cordon
        .thumbnail(upload)
        .size(320)
        .limits(PROMPT)
        .writeTo(Destination.of(folder.resolve(id + ".jpg")));
    if (cordon.probe(Source.of(upload), PROMPT).firstVideo().isEmpty()) {
      return List.of("/files/" + id + ".jpg");
    }
    cordon
        .transcode(upload, folder.resolve(id + ".mp4"))
        .size(320, 320)
        .duration(Duration.ofSeconds(10))
        .limits(PROMPT)
        .run();
    return List.of("/files/" + id + ".jpg", "/files/" + id + ".mp4");
  }

  private static void answer(HttpExchange exchange, int status, String text) throws IOException {
    byte[] body = (text + "\n").getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.getResponseBody().flush();
  }
}
