package dev.cordon.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Keeps out other users of the machine, and other pages in the browser. The token is no cookie,
 * since a browser would send that to every port of the host.
 */
final class Guard {
  /**
   * Any port will do, so that a tunnel works. Any other name could be a stranger's that resolves to
   * us.
   */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src"
          + " 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  /** What RFC 6750 allows in a bearer token, and too long to be guessed. */
  private static final Pattern FIXED_TOKEN = Pattern.compile("[A-Za-z0-9._~+/-]{16,512}={0,2}");

  private final String token;
  private final Optional<String> metricsToken;

  Guard(Optional<String> metricsToken) {
    if (metricsToken.filter(FIXED_TOKEN.asMatchPredicate().negate()).isPresent()) {
      throw new IllegalArgumentException(
          "a token for metrics is 16 to 512 letters, digits and -._~+/ with no spaces; make one"
              + " with 'openssl rand -hex 16'");
    }
    this.metricsToken = metricsToken;
    byte[] secret = new byte[24];
    new SecureRandom().nextBytes(secret);
    token = Base64.getUrlEncoder().encodeToString(secret);
  }

  String token() {
    return token;
  }

  /** Sets the headers of every answer, and throws unless the request may be served. */
  void check(HttpExchange exchange) {
    Map.of(
            "Content-Security-Policy", POLICY,
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "no-referrer",
            "Cross-Origin-Resource-Policy", "same-origin",
            "Cross-Origin-Opener-Policy", "same-origin",
            "Cache-Control", "no-store")
        .forEach(exchange.getResponseHeaders()::set);
    Headers request = exchange.getRequestHeaders();
    String host = joined(request, "Host");
    if (!LOOPBACK.matcher(host).matches()) {
      throw new Refusal(403, "the console answers only as 127.0.0.1 or localhost");
    }
    if (request.containsKey("Origin")
        && !joined(request, "Origin").equalsIgnoreCase("http://" + host)) {
      throw new Refusal(403, "the console answers only its own page");
    }
    String path = String.valueOf(exchange.getRequestURI().getRawPath());
    // The page itself holds nothing, and reads the token from its address.
    if (path.startsWith("/api/") && !bears(exchange, token)) {
      throw unauthorized(
          exchange, "the token is missing or old; open the address that the console printed");
    }
    if (path.equals("/metrics") && !mayMonitor(exchange)) {
      throw unauthorized(
          exchange,
          "the token is missing or wrong; start the console with a token for metrics, and send that"
              + " as 'Authorization: Bearer TOKEN'");
    }
  }

  /** Returns whether a request has the console's token, or the one for metrics. */
  boolean mayMonitor(HttpExchange exchange) {
    return bears(exchange, token) || metricsToken.filter(own -> bears(exchange, own)).isPresent();
  }

  private static boolean bears(HttpExchange exchange, String token) {
    return MessageDigest.isEqual(
        ("Bearer " + token).getBytes(UTF_8),
        joined(exchange.getRequestHeaders(), "Authorization").getBytes(UTF_8));
  }

  private static Refusal unauthorized(HttpExchange exchange, String message) {
    exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
    return new Refusal(401, message);
  }

  private static String joined(Headers headers, String name) {
    return String.join(",", headers.getOrDefault(name, List.of()));
  }
}
