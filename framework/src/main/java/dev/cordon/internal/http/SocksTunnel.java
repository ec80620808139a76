package dev.cordon.internal.http;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;

/**
 * One connection through a SOCKS proxy that wants a password.
 *
 * <p>The JDK takes a SOCKS password only from the JVM's one {@code Authenticator}, which is the
 * application's, and its HTTP clients take no socket. So this logs in and connects, and then hands
 * the connection over through a loopback port. Another process that got there first would have a
 * connection to the site and no secret, and the download would fail.
 */
final class SocksTunnel implements Closeable {
  private final Socket remote = new Socket(Proxy.NO_PROXY);
  private final ServerSocket entrance;

  SocksTunnel() throws IOException {
    entrance = new ServerSocket();
  }

  /** Returns a proxy that needs no password, and is good for one connection to the target. */
  Proxy open(Proxies.Route route, PasswordAuthentication login, URI target, Duration timeout)
      throws IOException {
    // The JVM's own settings give an address that is not looked up yet.
    remote.connect(
        new InetSocketAddress(route.address().getHostString(), route.address().getPort()),
        (int) timeout.toMillis());
    remote.setSoTimeout((int) timeout.toMillis());
    String host = target.getHost();
    int port = Addresses.portOf(target);
    new Socks(remote)
        .connect(
            route.resolvesNames() && Addresses.literal(host).isEmpty()
                ? InetSocketAddress.createUnresolved(host, port)
                : new InetSocketAddress(host, port),
            login,
            route.describe());
    // From here on, the download keeps the time.
    remote.setSoTimeout(0);
    entrance.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    Thread.ofVirtual().name("cordon-socks").start(this::serve);
    return new Proxy(Proxy.Type.SOCKS, entrance.getLocalSocketAddress());
  }

  private void serve() {
    try (Socket local = entrance.accept()) {
      Thread.ofVirtual().name("cordon-socks").start(() -> relay(local));
      // The port stays ours to the end, so that a second try can't reach a stranger who took it.
      while (!entrance.isClosed()) {
        entrance.accept().close();
      }
    } catch (IOException e) {
      // The tunnel was closed.
    }
  }

  private void relay(Socket local) {
    try (local) {
      new Socks(local).accept();
      Thread.ofVirtual().name("cordon-socks").start(() -> forwardRequest(local));
      remote.getInputStream().transferTo(local.getOutputStream());
    } catch (IOException e) {
      // The download sees its connection end, and reports that.
    }
  }

  private void forwardRequest(Socket local) {
    try {
      local.getInputStream().transferTo(remote.getOutputStream());
    } catch (IOException e) {
      // The other direction ends too.
    }
  }

  @Override
  public void close() throws IOException {
    try (remote) {
      entrance.close();
    }
  }
}
