package dev.cordon.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Map;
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

  private final String token;

  Guard() {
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
    // The page itself holds nothing, and reads the token from its address.
    if (String.valueOf(exchange.getRequestURI().getRawPath()).startsWith("/api/")
        && !MessageDigest.isEqual(
            ("Bearer " + token).getBytes(UTF_8),
            joined(request, "Authorization").getBytes(UTF_8))) {
      exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
      throw new Refusal(
          401, "the token is missing or old; open the address that the console printed");
    }
  }

  private static String joined(Headers headers, String name) {
    return String.join(",", headers.getOrDefault(name, List.of()));
  }
}
