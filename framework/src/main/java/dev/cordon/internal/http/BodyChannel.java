package dev.cordon.internal.http;

import dev.cordon.internal.io.BackgroundCall;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ReadableByteChannel;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Reads a whole file in order, from a server that has no ranges. */
final class BodyChannel implements ReadableByteChannel {
  private final Connector.Answer answer;
  private final InputStream body;
  private final long lengthBytes;
  private final byte[] buffer = new byte[256 << 10];
  private long receivedBytes;
  private @Nullable FutureTask<Integer> reading;
  private volatile boolean closed;

  /** Takes over the answer. */
  BodyChannel(Connector.Answer answer) throws IOException {
    this.answer = answer;
    this.body = answer.body();
    this.lengthBytes = answer.lengthBytes();
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    int count = SocketWaits.run(nextRead(Math.min(buffer.length, target.remaining())));
    target.put(buffer, 0, Math.max(0, count));
    return count;
  }

  private synchronized FutureTask<Integer> nextRead(int mostBytes) throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    reading = new BackgroundCall<>(() -> receive(mostBytes));
    return reading;
  }

  private int receive(int mostBytes) throws IOException {
    try {
      int count = body.read(buffer, 0, mostBytes);
      if (count < 0 && receivedBytes < lengthBytes) {
        throw new EOFException();
      }
      receivedBytes += Math.max(0, count);
      return count;
    } catch (IOException e) {
      throw new IOException("the connection broke off at byte " + receivedBytes + "; try again", e);
    }
  }

  @Override
  public boolean isOpen() {
    return !closed;
  }

  @Override
  public void close() throws IOException {
    synchronized (this) {
      closed = true;
      if (reading != null) {
        reading.cancel(true);
      }
    }
    answer.close();
  }
}
