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
    return open(200, type);
  }

  private OutputStream open(int status, String type) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, 0);
    return exchange.getResponseBody();
  }

  void sendResource(String name, String type) throws IOException {
    try (InputStream in = requireNonNull(Call.class.getResourceAsStream(name), name)) {
      in.transferTo(open(type + "; charset=utf-8"));
    }
  }

  /** Sends a line of JSON at once. More may follow. */
  void sendJson(Object value) {
    send(200, value);
  }

  /** In an answer that has begun, the error is its last line. */
  void sendError(int status, String kind, String message) {
    send(status, Map.of("error", Map.of("kind", kind, "message", message)));
  }

  private void send(int status, Object value) {
    try {
      OutputStream out =
          exchange.getResponseCode() == UNSENT
              ? open(status, "application/json")
              : exchange.getResponseBody();
      out.write((JSON.std.asString(value) + "\n").getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
