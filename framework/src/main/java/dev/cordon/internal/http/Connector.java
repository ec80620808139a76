package dev.cordon.internal.http;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sends requests by one route. Those of one connector can share a connection. */
public final class Connector {
  public static final int MAX_REDIRECTS = 5;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final Proxies.Route route;
  private final SingleTryAuthenticator authenticator;
  private final Duration connectTimeout;
  private final Duration readTimeout;

  /**
   * A read timeout of zero is none.
   *
   * @param ownLogin whether to keep the application's authenticator from answering the server
   */
  public Connector(
      Proxies.Route route, boolean ownLogin, Duration connectTimeout, Duration readTimeout) {
    this.route = route;
    this.authenticator = new SingleTryAuthenticator(route.login(), ownLogin);
    this.connectTimeout = connectTimeout;
    this.readTimeout = readTimeout;
  }

  public boolean hasAnsweredProxy() {
    return authenticator.hasAnsweredProxy();
  }

  /** Sends a GET, and waits for the head of the answer. It follows no redirect. */
  public Answer get(URI address, Map<String, String> headers) throws IOException {
    Answer answer = new Answer();
    try {
      answer.request(address, headers);
      return answer;
    } catch (IOException | RuntimeException | Error e) {
      answer.close();
      throw e;
    }
  }

  private String describeProxyRefusal(URI address) {
    if (hasAnsweredProxy()) {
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

  /** What a server said to one request. */
  public final class Answer implements Closeable {
    private @Nullable SocksTunnel tunnel;
    private @Nullable HttpURLConnection opened;
    private int status;

    private Answer() {}

    private void request(URI address, Map<String, String> headers) throws IOException {
      HttpURLConnection connection =
          (HttpURLConnection) address.toURL().openConnection(proxyTo(address));
      opened = connection;
      connection.setConnectTimeout((int) connectTimeout.toMillis());
      connection.setReadTimeout((int) readTimeout.toMillis());
      connection.setInstanceFollowRedirects(false);
      connection.setUseCaches(false);
      connection.setRequestProperty("Accept", "*/*");
      connection.setAuthenticator(authenticator);
      if (tunnel != null) {
        connection.setRequestProperty("Connection", "close");
      }
      headers.forEach(connection::setRequestProperty);
      status = connection.getResponseCode();
      if (status == HttpURLConnection.HTTP_PROXY_AUTH) {
        throw new IOException(route.describe() + " " + describeProxyRefusal(address));
      }
    }

    private Proxy proxyTo(URI address) throws IOException {
      if (route.proxy().type() != Proxy.Type.SOCKS || route.login().isEmpty()) {
        return route.proxy();
      }
      tunnel = new SocksTunnel();
      return tunnel.open(route, route.login().get(), address, connectTimeout);
    }

    public int status() {
      return status;
    }

    public Optional<String> header(String name) {
      return Optional.ofNullable(requireNonNull(opened).getHeaderField(name)).map(String::strip);
    }

    /** Returns where a redirect leads, if this is one. */
    public Optional<String> redirect() {
      return header("Location").filter(unused -> REDIRECTS.contains(status));
    }

    /** Returns the length that the head states for the body, or -1. */
    public long lengthBytes() {
      return requireNonNull(opened).getContentLengthLong();
    }

    public InputStream body() throws IOException {
      return requireNonNull(opened).getInputStream();
    }

    /** Leaves the connection to the next request. The body must have been read to its end. */
    void keepConnection() throws IOException {
      body().close();
      opened = null;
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
}
