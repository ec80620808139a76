package dev.cordon.internal.http;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The two notations for hosts that are reached with no proxy. */
final class ProxyExemptions {
  private static final Pattern WITH_PORT = Pattern.compile("(\\[.*]|[^:]*):(\\d{1,5})");
  private static final Pattern RANGE = Pattern.compile("(.*)/(\\d{1,3})");

  private ProxyExemptions() {}

  /** Reads {@code http.nonProxyHosts}: hosts between bars, with a star at either end. */
  static boolean inNonProxyHosts(String list, URI target) {
    String host = target.getHost().toLowerCase(Locale.ROOT);
    return Stream.of(list.toLowerCase(Locale.ROOT).split("\\|", -1))
        .map(String::strip)
        .anyMatch(
            entry ->
                host.matches(
                    (entry.startsWith("*") ? ".*" : "")
                        + Pattern.quote(entry.replaceAll("^\\*|\\*$", ""))
                        + (entry.endsWith("*") ? ".*" : "")));
  }

  /** Reads {@code no_proxy}: domains, addresses and ranges, between commas or spaces. */
  static boolean inNoProxy(String list, URI target) {
    return Stream.of(list.toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
        .filter(entry -> !entry.isEmpty())
        .anyMatch(
            entry -> {
              Matcher withPort = WITH_PORT.matcher(entry);
              return withPort.matches()
                  ? Integer.parseInt(withPort.group(2)) == Addresses.portOf(target)
                      && covers(withPort.group(1), target.getHost())
                  : covers(entry, target.getHost());
            });
  }

  /** As in curl, a name is not looked up to see whether it lies in a range. */
  private static boolean covers(String entry, String host) {
    if (entry.equals("*")) {
      return true;
    }
    Optional<InetAddress> address = Addresses.literal(host);
    if (address.isEmpty()) {
      return domain(host.toLowerCase(Locale.ROOT)).endsWith(domain(entry));
    }
    Matcher range = RANGE.matcher(entry);
    return range.matches()
        ? Addresses.literal(range.group(1))
            .filter(network -> isIn(address.get(), network, Integer.parseInt(range.group(2))))
            .isPresent()
        : address.equals(Addresses.literal(entry));
  }

  private static String domain(String name) {
    return "." + name.replaceAll("^\\*?\\.|\\.$", "");
  }

  private static boolean isIn(InetAddress address, InetAddress network, int prefixBits) {
    byte[] bytes = address.getAddress();
    int hostBits = bytes.length * Byte.SIZE - prefixBits;
    return bytes.length == network.getAddress().length
        && new BigInteger(1, bytes).xor(new BigInteger(1, network.getAddress())).bitLength()
            <= hostBits;
  }
}
