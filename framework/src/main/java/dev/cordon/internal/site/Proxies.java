package dev.cordon.internal.site;

import dev.cordon.media.MediaException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the proxy for an address: the JVM's if it has one, and else the one that curl would use.
 */
record Proxies(Map<String, String> environment) {
  private static final int DEFAULT_PORT = 1080;

  /** A way out, and the user and password that it wants, between a colon. */
  record Route(Proxy proxy, Optional<String> credentials) {}

  Route routeTo(URI target) {
    Optional<Proxy> ofJvm =
        Optional.ofNullable(ProxySelector.getDefault())
            .flatMap(
                selector ->
                    selector.select(target).stream()
                        .filter(proxy -> proxy.type() != Proxy.Type.DIRECT)
                        .findFirst());
    String name = target.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
    Optional<String> named = variable(name).or(() -> variable("all_proxy"));
    if (ofJvm.isPresent() || named.isEmpty() || isExempt(target)) {
      return new Route(ofJvm.orElse(Proxy.NO_PROXY), Optional.empty());
    }
    try {
      URI proxy =
          new URI(named.get().contains("://") ? named.get() : "http://" + named.get())
              .parseServerAuthority();
      if (proxy.getHost() != null && proxy.getScheme().matches("(?i)http|socks5h?")) {
        return new Route(
            new Proxy(
                proxy.getScheme().equalsIgnoreCase("http") ? Proxy.Type.HTTP : Proxy.Type.SOCKS,
                new InetSocketAddress(
                    proxy.getHost(), proxy.getPort() < 0 ? DEFAULT_PORT : proxy.getPort())),
            Optional.ofNullable(proxy.getUserInfo()));
      }
    } catch (URISyntaxException | IllegalArgumentException e) {
      // Its message would show the password.
    }
    throw MediaException.unsupported(
        "the variable " + name + " or all_proxy names no proxy; write it as http://HOST:PORT");
  }

  private boolean isExempt(URI target) {
    String host = "." + target.getHost().toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
    return Stream.of(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> "." + entry.replaceFirst("^\\*?\\.", ""))
        .anyMatch(
            entry ->
                entry.equals(".*")
                    || host.endsWith(entry)
                    || (host + ":" + target.getPort()).endsWith(entry));
  }

  private Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(spelling -> environment.getOrDefault(spelling, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }
}
