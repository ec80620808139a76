package dev.cordon.console;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.cordon.Cordon;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A page on loopback that shows a platform's codecs, bundles, workers and streams, and tries files.
 * It also serves {@code /metrics} in Prometheus's text format, and {@code /ready}.
 *
 * {@snippet :
 * WebConsole console = WebConsole.start(cordon, 8470);
 * System.out.println(console.uri());
 * }
 */
public final class WebConsole implements AutoCloseable {
  private final HttpServer server;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().name("cordon-console-", 1).daemon().factory());
  private final Guard guard;
  private final MonitoringRoutes monitoring;
  private final Uploads uploads = new Uploads();
  private final Map<String, Route> routes = new HashMap<>();

  private interface Route {
    void serve(Call call) throws IOException;
  }

  private WebConsole(Cordon cordon, HttpServer server, Guard guard) {
    this.server = server;
    this.guard = guard;
    this.monitoring = new MonitoringRoutes(cordon);
    BundleRoutes bundles = new BundleRoutes(cordon.bundles(), uploads);
    MediaRoutes media = new MediaRoutes(cordon, uploads);
    routes.put("GET /", call -> call.sendResource("index.html", "text/html"));
    routes.put("GET /console.css", call -> call.sendResource("console.css", "text/css"));
    routes.put("GET /icon.svg", call -> call.sendResource("icon.svg", "image/svg+xml"));
    for (String script :
        List.of("console.js", "page.js", "codecs.js", "bundles.js", "live.js", "media.js")) {
      routes.put("GET /" + script, call -> call.sendResource(script, "text/javascript"));
    }
    routes.put(
        "GET /api/codecs",
        call -> call.sendJson(cordon.codecs().all().stream().map(CodecView::of).toList()));
    routes.put(
        "GET /api/activity",
        call -> call.sendJson(cordon.activity().stream().map(ActivityView::of).toList()));
    routes.put("GET /api/bundles", bundles::list);
    routes.put(
        "POST /api/bundles/install", call -> bundles.submit(call, cordon.bundles()::install));
    routes.put("POST /api/bundles/verify", call -> bundles.submit(call, cordon.bundles()::verify));
    routes.put("POST /api/bundles/verify-installed", bundles::verifyInstalled);
    routes.put("POST /api/bundles/rollback", bundles::rollback);
    routes.put("POST /api/media", media::probe);
    routes.put("GET /api/media/thumbnail", media::thumbnail);
    routes.put("POST /api/media/transcode", media::transcode);
    routes.put("GET /api/media/result", media::result);
    routes.put("GET /metrics", monitoring::metrics);
    routes.put("GET /ready", call -> monitoring.ready(call, guard.mayMonitor(call.exchange())));
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /**
   * Starts a console on 127.0.0.1. It keeps the JVM alive until it is closed.
   *
   * @param port 0 for any free one
   * @throws MediaException if the port can't be had
   */
  public static WebConsole start(Cordon cordon, int port) {
    return start(cordon, port, new Guard(Optional.empty()));
  }

  /**
   * Starts a console whose {@code /metrics} also takes a fixed bearer token, for a scraper. That
   * token grants nothing but monitoring.
   *
   * @throws IllegalArgumentException if the token is shorter than 16 characters, or can't be sent
   *     in a header
   * @throws MediaException if the port can't be had
   */
  public static WebConsole start(Cordon cordon, int port, String metricsToken) {
    return start(cordon, port, new Guard(Optional.of(metricsToken)));
  }

  private static WebConsole start(Cordon cordon, int port, Guard guard) {
    try {
      return new WebConsole(
          cordon,
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0),
          guard);
    } catch (IOException e) {
      throw new MediaException(
          MediaException.Kind.IO, "port " + port + ": " + e.getMessage() + "; choose another", e);
    }
  }

  /** Returns the address to open. It holds the token, so whoever has it can install bundles. */
  public URI uri() {
    return URI.create(
        "http://127.0.0.1:" + server.getAddress().getPort() + "/#token=" + guard.token());
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Call call = new Call(exchange);
      answer(call);
      call.discardRequest();
    }
  }

  private void answer(Call call) throws IOException {
    HttpExchange exchange = call.exchange();
    try {
      guard.check(exchange);
      Route route =
          routes.get(exchange.getRequestMethod() + " " + exchange.getRequestURI().getRawPath());
      if (route == null) {
        throw new Refusal(404, "there is no such page");
      }
      route.serve(call);
    } catch (Refusal e) {
      call.sendError(e.status, "request", e.getMessage());
    } catch (MediaException e) {
      call.sendError(422, Call.label(e.kind()), e.getMessage());
    } catch (IOException e) {
      // If it was the connection that failed, nobody will read this.
      call.sendError(
          500,
          "io",
          MediaException.io("the temporary folder", e).getMessage()
              + "; try again, or set java.io.tmpdir to a writable folder with room");
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (RuntimeException e) {
      System.getLogger("dev.cordon").log(Level.WARNING, "the console failed", e);
      call.sendError(500, "fault", "this is a fault in Cordon; its log has more");
    }
  }

  /** Ends its jobs and deletes its uploads. The platform stays open. */
  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    threads.close();
    uploads.close();
    monitoring.close();
  }
}
