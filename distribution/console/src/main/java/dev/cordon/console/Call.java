package dev.cordon.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.jr.ob.JSON;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** One request and its answer. */
record Call(HttpExchange exchange) {
  private static final int UNSENT = -1;
  private static final int NO_BODY = -1;
  private static final String JSON_TYPE = "application/json";

  Optional<String> optional(String name) {
    return Stream.of(
            Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "").split("&", -1))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  String required(String name) {
    return optional(name)
        .orElseThrow(() -> new Refusal(400, "the parameter '" + name + "' is missing"));
  }

  /** Starts an answer of unknown length. */
  OutputStream open(String type) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(200, 0);
    return exchange.getResponseBody();
  }

  void sendResource(String name, String type) throws IOException {
    try (InputStream in = requireNonNull(Call.class.getResourceAsStream(name), name)) {
      in.transferTo(open(type + "; charset=utf-8"));
    }
  }

  /** Sends all of an answer. With its length, a client that still uploads knows it to be whole. */
  void sendWhole(int status, String type, String text) throws IOException {
    byte[] body = text.getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", type);
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, NO_BODY);
      return;
    }
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.getResponseBody().flush();
  }

  /** Sends a line of JSON at once. More may follow. */
  void sendJson(Object value) {
    try {
      OutputStream out = hasBegun() ? exchange.getResponseBody() : open(JSON_TYPE);
      out.write((JSON.std.asString(value) + "\n").getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In an answer that has begun, the error is its last line. */
  void sendError(int status, String kind, String message) throws IOException {
    Object error = Map.of("error", Map.of("kind", kind, "message", message));
    if (!hasBegun()) {
      sendWhole(status, JSON_TYPE, JSON.std.asString(error) + "\n");
    } else if (JSON_TYPE.equals(exchange.getResponseHeaders().getFirst("Content-Type"))) {
      sendJson(error);
    } else {
      throw new IOException(message);
    }
  }

  private boolean hasBegun() {
    return exchange.getResponseCode() != UNSENT;
  }

  /**
   * Reads what is left of the request. The JDK's server would close the socket after 64 KiB, which
   * resets the connection, and a browser reads no answer until it has sent all.
   */
  void discardRequest() {
    try {
      exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
    } catch (IOException hungUp) {
      // The client has its answer, or wants none.
    }
  }

  static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
