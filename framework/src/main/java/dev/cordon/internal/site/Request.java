package dev.cordon.internal.site;

import dev.cordon.UpdateSite;
import dev.cordon.media.MediaException;
import java.io.Closeable;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One HTTP request for a site's file, with the secrets that its address may get. */
final class Request implements Closeable {
  private final UpdateSite site;
  private final URI address;
  private final Proxies.Route route;
  private final SingleTryAuthenticator authenticator;
  private @Nullable SocksTunnel tunnel;
  private @Nullable HttpURLConnection opened;

  Request(UpdateSite site, URI address, Proxies proxies) {
    this.site = site;
    this.address = address;
    this.route = proxies.routeTo(address);
    this.authenticator =
        new SingleTryAuthenticator(route.login(), site.authorization().isPresent());
  }

  /** Returns the answer, unless it is the refusal of a login. */
  HttpURLConnection send() throws IOException {
    HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection(proxy());
    opened = connection;
    connection.setConnectTimeout((int) site.timeout().toMillis());
    connection.setReadTimeout((int) site.timeout().toMillis());
    connection.setInstanceFollowRedirects(false);
    connection.setUseCaches(false);
    connection.setRequestProperty("Accept", "*/*");
    connection.setAuthenticator(authenticator);
    if (tunnel != null) {
      connection.setRequestProperty("Connection", "close");
    }
    authorization().ifPresent(value -> connection.setRequestProperty("Authorization", value));
    int status = connection.getResponseCode();
    if (status == HttpURLConnection.HTTP_PROXY_AUTH) {
      throw new IOException(route.describe() + " " + describeProxyRefusal());
    }
    if (status == HttpURLConnection.HTTP_UNAUTHORIZED
        || status == HttpURLConnection.HTTP_FORBIDDEN) {
      throw new MediaException(
          MediaException.Kind.IO,
          Download.subject(site, address)
              + ": the server answered with the status "
              + status
              + "; nothing was changed. "
              + adviseOnRefusal()
              // Tinyproxy answers a wrong password with 401.
              + (authenticator.hasAnsweredProxy() ? ". Check the proxy's password too" : ""));
    }
    return connection;
  }

  /** A redirect or an entry of the index may lead anywhere. */
  private Optional<String> authorization() {
    return site.authorization().filter(unused -> Addresses.haveSameOrigin(site.index(), address));
  }

  private Proxy proxy() throws IOException {
    if (route.proxy().type() != Proxy.Type.SOCKS || route.login().isEmpty()) {
      return route.proxy();
    }
    tunnel = new SocksTunnel();
    return tunnel.open(route, route.login().get(), address, site.timeout());
  }

  private String describeProxyRefusal() {
    if (authenticator.hasAnsweredProxy()) {
      return "refused the password";
    }
    if (route.login().isEmpty()) {
      return "wants a password, as in http://USER:PASSWORD@HOST:PORT";
    }
    return "wants a kind of login that this JVM does not allow"
        + (Addresses.isHttps(address)
            ? " (for Basic, start it with -Djdk.http.auth.tunneling.disabledSchemes=)"
            : "");
  }

  private String adviseOnRefusal() {
    if (!Addresses.haveSameOrigin(site.index(), address)) {
      return "The site leads to this other server, which never gets its token or password. If the"
          + " site has moved, add it with its new address";
    }
    return (authorization().isPresent()
            ? "It refuses the token or password; give a valid one"
            : "If the site is private, give a token or a password")
        + " with 'cordon repo add' and --token or --user";
  }

  @Override
  public void close() throws IOException {
    if (opened != null) {
      opened.disconnect();
    }
    if (tunnel != null) {
      tunnel.close();
    }
  }
}
