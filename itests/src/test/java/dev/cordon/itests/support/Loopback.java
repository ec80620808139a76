package dev.cordon.itests.support;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A web server of a test's own. */
public record Loopback(HttpServer server, ExecutorService threads) implements AutoCloseable {
  public static Loopback serving(HttpHandler handler) throws IOException {
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/", handler);
    ExecutorService threads = Executors.newCachedThreadPool();
    server.setExecutor(threads);
    server.start();
    return new Loopback(server, threads);
  }

  /** Serves a file at every path, and a range of it if one is asked for. */
  public static Loopback servingFile(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    return serving(
        exchange -> {
          String asked =
              Objects.requireNonNullElse(
                  exchange.getRequestHeaders().getFirst("Range"), "bytes=0-");
          String[] range = asked.split("[=-]", -1);
          int start = Integer.parseInt(range[1]);
          int end =
              range[2].isEmpty()
                  ? bytes.length
                  : Math.min(bytes.length, Integer.parseInt(range[2]) + 1);
          try (exchange) {
            exchange
                .getResponseHeaders()
                .set("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + bytes.length);
            exchange.sendResponseHeaders(206, end - start);
            for (int at = start; at < end; at += 1 << 16) {
              exchange.getResponseBody().write(bytes, at, Math.min(1 << 16, end - at));
            }
          }
        });
  }

  public URI address() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
