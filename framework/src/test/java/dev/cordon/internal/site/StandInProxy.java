package dev.cordon.internal.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A SOCKS 5 and HTTP proxy that wants a password, and leads to one loopback port only. */
final class StandInProxy implements AutoCloseable {
  static final String LOGIN = "me:pä@ss";
  static final String LOGIN_IN_ADDRESS = "me:p%C3%A4%40ss";

  final List<String> logins = new CopyOnWriteArrayList<>();
  final List<String> targets = new CopyOnWriteArrayList<>();
  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final int sitePort;

  StandInProxy(int sitePort) throws IOException {
    this.sitePort = sitePort;
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            Socket client = listener.accept();
            inBackground(() -> serve(client));
          }
        });
  }

  String address(String scheme, String login) {
    return scheme + "://" + login + "@127.0.0.1:" + listener.getLocalPort();
  }

  private void serve(Socket client) throws IOException {
    try (client;
        Socket site = new Socket()) {
      DataInputStream in = new DataInputStream(client.getInputStream());
      OutputStream out = client.getOutputStream();
      int first = in.read();
      ByteArrayOutputStream request = new ByteArrayOutputStream();
      if (first == 5 ? openSocks(in, out) : openHttp(first, in, out, request)) {
        site.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), sitePort));
        request.writeTo(site.getOutputStream());
        inBackground(
            () -> {
              in.transferTo(site.getOutputStream());
              site.shutdownOutput();
            });
        site.getInputStream().transferTo(out);
      }
    }
  }

  private boolean openSocks(DataInputStream in, OutputStream out) throws IOException {
    in.skipNBytes(in.read());
    out.write(new byte[] {5, 2});
    in.skipNBytes(1);
    boolean admitted = admits(text(in) + ":" + text(in));
    out.write(new byte[] {1, (byte) (admitted ? 0 : 1)});
    if (admitted) {
      in.skipNBytes(3);
      String host =
          in.read() == 3 ? text(in) : InetAddress.getByAddress(in.readNBytes(4)).getHostAddress();
      targets.add(host + ":" + in.readUnsignedShort());
      out.write(new byte[] {5, 0, 0, 3, 2, 'm', 'e', 0, 0});
    }
    return admitted;
  }

  private static String text(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.read()), UTF_8);
  }

  private boolean openHttp(int first, DataInputStream in, OutputStream out, OutputStream request)
      throws IOException {
    StringBuilder head = new StringBuilder().append((char) first);
    while (head.indexOf("\r\n\r\n") < 0) {
      head.append((char) in.readUnsignedByte());
    }
    Matcher login = Pattern.compile("(?i)Proxy-Authorization: Basic (\\S+)\r\n").matcher(head);
    if (!login.find() || !admits(new String(Base64.getDecoder().decode(login.group(1)), UTF_8))) {
      out.write(
          String.join(
                  "\r\n",
                  "HTTP/1.1 407 No",
                  "Proxy-Authenticate: Basic realm=test, charset=UTF-8",
                  "Content-Length: 0",
                  "Connection: close",
                  "",
                  "")
              .getBytes(UTF_8));
      return false;
    }
    request.write(login.replaceFirst("").getBytes(UTF_8));
    return true;
  }

  private boolean admits(String login) {
    logins.add(login);
    return login.equals(LOGIN);
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void inBackground(Work work) {
    Thread.ofVirtual()
        .start(
            () -> {
              try {
                work.run();
              } catch (IOException e) {
                // A socket was closed.
              }
            });
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
