package dev.cordon.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.UrlSource;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.ReadableByteChannel;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A URL that a caller named, and what may be sent to it. No record, which would print secrets. */
public final class HttpSource implements UrlSource {
  /** Those that choose which bytes come, and those that the JDK would drop without a word. */
  private static final Set<String> RESERVED_HEADERS =
      Set.of(
          "range",
          "if-range",
          "accept-encoding",
          "access-control-request-headers",
          "access-control-request-method",
          "connection",
          "content-length",
          "content-transfer-encoding",
          "host",
          "keep-alive",
          "origin",
          "trailer",
          "transfer-encoding",
          "upgrade",
          "via");

  /** It has no user and no password. */
  final URI url;

  /** By their names in lower case. */
  final Map<String, String> headers;

  final boolean followsToOtherHosts;

  private HttpSource(URI url, Map<String, String> headers, boolean followsToOtherHosts) {
    this.url = url;
    this.headers = headers;
    this.followsToOtherHosts = followsToOtherHosts;
  }

  public static UrlSource of(URI url) {
    if (!Addresses.isWeb(url)) {
      // There is no telling which part of such a text is a secret.
      throw new IllegalArgumentException(
          "a URL must start with http:// or https:// and a valid host; percent-encode a password");
    }
    UrlSource source = new HttpSource(Addresses.resolve(url, url.toString()), Map.of(), false);
    String login = url.getUserInfo();
    if (login == null) {
      return source;
    }
    byte[] userAndPassword = (login.contains(":") ? login : login + ":").getBytes(UTF_8);
    return source.withHeader(
        "Authorization", "Basic " + Base64.getEncoder().encodeToString(userAndPassword));
  }

  @Override
  public UrlSource withHeader(String name, String value) {
    if (!name.matches("[\\w!#$%&'*+.^`|~-]+") || !value.matches("[\\t\\x20-\\x7E]*")) {
      throw new IllegalArgumentException(
          "a header must have a name without spaces, and a value of one line of ASCII");
    }
    String key = name.toLowerCase(Locale.ROOT);
    if (RESERVED_HEADERS.contains(key) || key.startsWith("sec-")) {
      throw new IllegalArgumentException("the header " + name + " can't be set; leave it out");
    }
    Map<String, String> more = new HashMap<>(headers);
    more.put(key, value.strip());
    return new HttpSource(url, more, followsToOtherHosts);
  }

  @Override
  public UrlSource withRedirectsToOtherHosts() {
    return new HttpSource(url, headers, true);
  }

  @Override
  public String name() {
    return Addresses.shown(url);
  }

  @Override
  public ReadableByteChannel open() throws IOException {
    return RemoteFile.open(
        new Requests(this, new Proxies(System.getenv(), System.getProperties())));
  }

  @Override
  public String toString() {
    return name();
  }
}
