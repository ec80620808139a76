package dev.cordon.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.media.MediaException;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * Finds the proxy for an address: the JVM's if it has one, and else the one that curl would use.
 */
public final class Proxies {
  private static final int DEFAULT_PORT = 1080;

  private final Map<String, String> environment;
  private final Properties properties;

  /**
   * A way out, and the user and password that it wants.
   *
   * @param resolvesNames whether a SOCKS proxy is to look up the site's name
   */
  public record Route(Proxy proxy, Optional<PasswordAuthentication> login, boolean resolvesNames) {
    public InetSocketAddress address() {
      return (InetSocketAddress) proxy.address();
    }

    public String describe() {
      return proxy.type() == Proxy.Type.DIRECT
          ? "a proxy"
          : "the proxy " + address().getHostString() + ":" + address().getPort();
    }
  }

  public Proxies(Map<String, String> environment, Properties properties) {
    this.environment = environment;
    this.properties = properties;
  }

  public Route routeTo(URI target) {
    Optional<Proxy> ofJvm =
        Optional.ofNullable(ProxySelector.getDefault())
            .flatMap(
                selector ->
                    selector.select(target).stream()
                        .filter(proxy -> proxy.type() != Proxy.Type.DIRECT)
                        .findFirst());
    if (ofJvm.isPresent()) {
      return new Route(
          ofJvm.get(),
          ofJvm.get().type() == Proxy.Type.SOCKS ? socksLoginOfJvm() : Optional.empty(),
          false);
    }
    String name = target.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
    return variable(name)
        .or(() -> variable("all_proxy"))
        .filter(unused -> !isExempt(target))
        .map(value -> parse(name, value))
        .orElseGet(() -> new Route(Proxy.NO_PROXY, Optional.empty(), false));
  }

  private Optional<PasswordAuthentication> socksLoginOfJvm() {
    String password = properties.getProperty("java.net.socks.password", "");
    return Optional.ofNullable(properties.getProperty("java.net.socks.username"))
        .map(user -> new PasswordAuthentication(user, password.toCharArray()));
  }

  private static Route parse(String name, String value) {
    try {
      URI proxy = new URI(value.contains("://") ? value : "http://" + value).parseServerAuthority();
      if (proxy.getHost() != null
          && String.valueOf(proxy.getScheme()).matches("(?i)http|socks5h?")) {
        return new Route(
            new Proxy(
                proxy.getScheme().equalsIgnoreCase("http") ? Proxy.Type.HTTP : Proxy.Type.SOCKS,
                new InetSocketAddress(
                    proxy.getHost(), proxy.getPort() < 0 ? DEFAULT_PORT : proxy.getPort())),
            Optional.ofNullable(proxy.getRawUserInfo()).map(Proxies::login),
            proxy.getScheme().equalsIgnoreCase("socks5h"));
      }
    } catch (URISyntaxException | IllegalArgumentException e) {
      // Its message would show the password.
    }
    throw MediaException.unsupported(
        "the variable "
            + name
            + " or all_proxy names no proxy; write it as http://HOST:PORT or socks5://HOST:PORT,"
            + " and percent-encode a password");
  }

  private static PasswordAuthentication login(String userInfo) {
    String[] parts = userInfo.replace("+", "%2B").split(":", 2);
    return new PasswordAuthentication(
        URLDecoder.decode(parts[0], UTF_8),
        URLDecoder.decode(parts.length == 2 ? parts[1] : "", UTF_8).toCharArray());
  }

  private boolean isExempt(URI target) {
    return ProxyExemptions.inNoProxy(variable("no_proxy").orElse(""), target)
        || ProxyExemptions.inNonProxyHosts(
            properties.getProperty("http.nonProxyHosts", ""), target);
  }

  private Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(spelling -> environment.getOrDefault(spelling, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }
}
