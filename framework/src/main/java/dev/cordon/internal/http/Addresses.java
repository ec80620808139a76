package dev.cordon.internal.http;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.Optional;

/** What {@link URI} lacks, or does otherwise than the web. */
public final class Addresses {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";

  private Addresses() {}

  /**
   * Follows a link as RFC 3986, section 5.2 does, and drops any password and fragment. {@link
   * URI#resolve} goes by RFC 2396, where a link with no path loses the name of the base's file.
   */
  public static URI resolve(URI base, String link) {
    String reference =
        link.strip()
            .replace(" ", "%20")
            .replaceFirst("(?s)#.*", "")
            .replaceFirst("^((?:[A-Za-z][\\w+.-]*:)?//)[^/?]*@", "$1");
    if (reference.isEmpty()) {
      return base;
    }
    URI target =
        reference.startsWith("?")
            ? URI.create(withoutQuery(base) + reference)
            : base.resolve(reference);
    // URI also keeps the steps that lead above the root.
    return URI.create(target.toASCIIString().replaceFirst("^(\\w+://[^/?]*)(/\\.\\.)++/", "$1/"));
  }

  /** Returns an address for a message. A query is left out, since it may hold a key. */
  public static String shown(URI address) {
    return withoutQuery(address) + (address.getRawQuery() == null ? "" : "?...");
  }

  private static String withoutQuery(URI address) {
    return address.toString().replaceFirst("[?#].*", "");
  }

  /** Returns whether two web addresses have the same scheme, host and port. */
  public static boolean haveSameOrigin(URI first, URI second) {
    return first.getHost() != null
        && first.getHost().equalsIgnoreCase(second.getHost())
        && Objects.requireNonNullElse(first.getScheme(), "").equalsIgnoreCase(second.getScheme())
        && portOf(first) == portOf(second);
  }

  public static int portOf(URI address) {
    return address.getPort() >= 0 ? address.getPort() : isHttps(address) ? 443 : 80;
  }

  public static boolean isHttps(URI address) {
    return "https".equalsIgnoreCase(address.getScheme());
  }

  /** Returns whether an address is one of HTTP or HTTPS, with a host and a port that can be. */
  static boolean isWeb(URI address) {
    return (isHttps(address) || "http".equalsIgnoreCase(address.getScheme()))
        && address.getHost() != null
        && address.getPort() <= 0xFFFF;
  }

  /** Reads a host that is written as an IP address. It never asks a name server. */
  public static Optional<InetAddress> literal(String host) {
    try {
      if (host.matches(OCTET + "(\\." + OCTET + "){3}")) {
        return Optional.of(InetAddress.getByName(host));
      }
      // In brackets, it can't be taken for a name.
      return host.contains(":")
          ? Optional.of(InetAddress.getByName(host.startsWith("[") ? host : "[" + host + "]"))
          : Optional.empty();
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }
}
