package dev.cordon.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Socket;

/** Both sides of the opening of a SOCKS 5 connection (RFC 1928), with a password (RFC 1929). */
final class Socks {
  private static final int VERSION = 5;
  private static final int NO_LOGIN = 0;
  private static final int PASSWORD_LOGIN = 2;
  private static final int LOGIN_VERSION = 1;
  private static final int CONNECT = 1;
  private static final int SUCCEEDED = 0;
  private static final int IPV4 = 1;
  private static final int NAME = 3;
  private static final int IPV6 = 4;
  private static final int MAX_TEXT_BYTES = 255;

  private final DataInputStream in;
  private final DataOutputStream out;

  Socks(Socket socket) throws IOException {
    // With no buffer, nothing that follows the opening is read.
    in = new DataInputStream(socket.getInputStream());
    out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
  }

  /** Has the proxy at the other end connect to a target. Messages call it {@code proxy}. */
  void connect(InetSocketAddress target, PasswordAuthentication login, String proxy)
      throws IOException {
    try {
      logIn(login, proxy);
      out.write(new byte[] {VERSION, CONNECT, 0});
      writeAddress(target);
      out.flush();
      int reply = readHeader();
      if (reply != SUCCEEDED) {
        throw new IOException(proxy + " can't or won't reach it (SOCKS reply " + reply + ")");
      }
      skipAddress();
    } catch (EOFException e) {
      throw new IOException(proxy + " hung up", e);
    }
  }

  /** Tells the client at the other end that it is connected, wherever it asks to go. */
  void accept() throws IOException {
    in.skipNBytes(1);
    in.skipNBytes(in.readUnsignedByte());
    out.write(new byte[] {VERSION, NO_LOGIN});
    out.flush();
    if (readHeader() != CONNECT) {
      throw new IOException("the client asks for no connection");
    }
    skipAddress();
    out.write(new byte[] {VERSION, SUCCEEDED, 0, IPV4, 0, 0, 0, 0, 0, 0});
    out.flush();
  }

  private void logIn(PasswordAuthentication login, String proxy) throws IOException {
    out.write(new byte[] {VERSION, 2, NO_LOGIN, PASSWORD_LOGIN});
    out.flush();
    if (in.readUnsignedByte() != VERSION) {
      throw new IOException(proxy + " does not speak SOCKS 5");
    }
    int method = in.readUnsignedByte();
    if (method == PASSWORD_LOGIN) {
      out.write(LOGIN_VERSION);
      writeText(login.getUserName());
      writeText(new String(login.getPassword()));
      out.flush();
      in.skipNBytes(1);
      if (in.readUnsignedByte() != SUCCEEDED) {
        throw new IOException(proxy + " refused the password");
      }
    } else if (method != NO_LOGIN) {
      throw new IOException(proxy + " wants another kind of login than a password");
    }
  }

  /** Returns the command of a request, or the status of a reply. */
  private int readHeader() throws IOException {
    in.skipNBytes(1);
    int code = in.readUnsignedByte();
    in.skipNBytes(1);
    return code;
  }

  private void writeAddress(InetSocketAddress target) throws IOException {
    InetAddress address = target.getAddress();
    if (address == null) {
      out.write(NAME);
      writeText(target.getHostString());
    } else {
      out.write(address.getAddress().length == 4 ? IPV4 : IPV6);
      out.write(address.getAddress());
    }
    out.writeShort(target.getPort());
  }

  private void skipAddress() throws IOException {
    int lengthBytes =
        switch (in.readUnsignedByte()) {
          case IPV4 -> 4;
          case IPV6 -> 16;
          case NAME -> in.readUnsignedByte();
          default -> throw new IOException("the proxy names an unknown kind of address");
        };
    in.skipNBytes((long) lengthBytes + Short.BYTES);
  }

  private void writeText(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    if (bytes.length > MAX_TEXT_BYTES) {
      throw new IOException(
          "SOCKS takes no user, password or host of more than " + MAX_TEXT_BYTES + " bytes");
    }
    out.write(bytes.length);
    out.write(bytes);
  }
}
