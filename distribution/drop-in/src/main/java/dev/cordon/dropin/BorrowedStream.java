package dev.cordon.dropin;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedChannelException;

/** Reads the application's stream until it is closed, and leaves that one open. */
final class BorrowedStream extends InputStream {
  /** The {@code read} of either kind of stream. */
  interface Reading {
    int read(byte[] target, int offset, int length) throws IOException;
  }

  private final Reading owner;
  private volatile boolean closed;

  BorrowedStream(Reading owner) {
    this.owner = owner;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    return owner.read(target, offset, length);
  }

  @Override
  public void close() {
    closed = true;
  }
}
