package dev.cordon.internal.http;

import dev.cordon.sandbox.host.PlainText;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Decides where the requests for one source go, and which of them carry its secrets. */
final class Requests {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(30);

  private final HttpSource source;
  private final Proxies proxies;
  private final Map<String, Connector> connectorByOrigin = new ConcurrentHashMap<>();

  /** Where the redirects ended. Asking the start again could lead to another mirror's copy. */
  private volatile URI found;

  Requests(HttpSource source, Proxies proxies) {
    this.source = source;
    this.proxies = proxies;
    this.found = source.url;
  }

  /** Returns the first answer that is no redirect. */
  Connector.Answer get(Map<String, String> headers) throws IOException {
    URI start = found;
    Connector.Answer answer = follow(start, headers);
    if (answer.status() / 100 == 4 && !start.equals(source.url)) {
      // A redirect's signed address may expire during a long job.
      answer.close();
      return follow(source.url, headers);
    }
    return answer;
  }

  private Connector.Answer follow(URI start, Map<String, String> headers) throws IOException {
    URI address = start;
    for (int hop = 0; hop <= Connector.MAX_REDIRECTS; hop++) {
      Connector.Answer answer = send(address, headers);
      if (answer.redirect().isEmpty()) {
        found = address;
        return answer;
      }
      try (answer) {
        address = redirected(source, address, answer.redirect().get());
      }
    }
    throw new BadAnswer(
        "it redirects more than " + Connector.MAX_REDIRECTS + " times; check the URL");
  }

  /** Returns where a redirect leads, if that may be followed. */
  static URI redirected(HttpSource source, URI from, String location) throws BadAnswer {
    URI target;
    try {
      target = Addresses.resolve(from, location);
    } catch (IllegalArgumentException e) {
      throw BadAnswer.ofServer("it redirects to no valid URL");
    }
    if (!Addresses.isWeb(target)) {
      throw BadAnswer.ofServer("it redirects to what is no http or https URL");
    }
    if (Addresses.isHttps(from) && !Addresses.isHttps(target)) {
      throw BadAnswer.ofServer("it redirects from https to http, which is not safe");
    }
    boolean upgrades =
        target.getHost().equalsIgnoreCase(source.url.getHost())
            && Addresses.portOf(source.url) == 80
            && Addresses.isHttps(target)
            && Addresses.portOf(target) == 443;
    if (!source.followsToOtherHosts && !upgrades && !Addresses.haveSameOrigin(source.url, target)) {
      throw new BadAnswer(
          "it redirects to another server, "
              + originOf(target)
              + "; if you trust it, add --allow-redirects, or in Java withRedirectsToOtherHosts()");
    }
    return target;
  }

  private Connector.Answer send(URI address, Map<String, String> headers) throws IOException {
    Map<String, String> all = new HashMap<>(headers);
    all.put("Accept-Encoding", "identity");
    if (Addresses.haveSameOrigin(source.url, address)) {
      all.putAll(source.headers);
    }
    // The job's own limits end a wait for an answer.
    Connector connector =
        connectorByOrigin.computeIfAbsent(
            originOf(address),
            unused ->
                new Connector(
                    proxies.routeTo(address),
                    /* ownLogin= */ true,
                    CONNECT_TIMEOUT,
                    Duration.ZERO));
    try {
      return connector.get(address, all);
    } catch (IOException e) {
      throw new IOException(describe(e, address) + "; check the URL, the server and any proxy");
    }
  }

  /** The failure itself is not passed on, since some of the JDK's hold the whole URL. */
  private static String describe(IOException failure, URI address) {
    return switch (failure) {
      case UnknownHostException e -> "the host " + e.getMessage() + " is unknown";
      case ConnectException unused -> "no connection to " + originOf(address) + " could be made";
      default ->
          PlainText.of(Objects.requireNonNullElse(failure.getMessage(), "the connection failed"))
              .replaceAll("\\?\\S+", "?...");
    };
  }

  private static String originOf(URI address) {
    return address.getScheme() + "://" + address.getHost() + ":" + Addresses.portOf(address);
  }
}
