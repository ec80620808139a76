package dev.cordon.sandbox.wire;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.sandbox.linux.Descriptor;
import dev.cordon.sandbox.linux.Syscall;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Carries byte strings over a stream socket, each behind its length. */
public final class MessageSocket implements AutoCloseable {
  private static final int BUFFER_BYTES = 256 * 1024;
  private static final int MSG_NOSIGNAL = 0x4000;
  private static final int SHUT_RDWR = 2;

  private final Descriptor socket;
  private final Arena buffers = Arena.ofShared();
  private final MemorySegment outgoing = buffers.allocate(BUFFER_BYTES);
  private final MemorySegment incoming = buffers.allocate(BUFFER_BYTES);
  private int incomingStart;
  private int incomingEnd;

  public MessageSocket(Descriptor socket) {
    this.socket = socket;
  }

  /** Blocks until a message is sent. Returns false if the other end is gone. */
  public synchronized boolean send(ByteBuffer message) {
    MemorySegment bytes = MemorySegment.ofBuffer(message);
    outgoing.set(JAVA_INT, 0, message.remaining());
    long headerBytes = Integer.BYTES;
    for (long copied = 0; copied < bytes.byteSize(); headerBytes = 0) {
      long count = Math.min(bytes.byteSize() - copied, BUFFER_BYTES - headerBytes);
      MemorySegment.copy(bytes, copied, outgoing, headerBytes, count);
      copied += count;
      if (!sendOutgoing(headerBytes + count)) {
        return false;
      }
    }
    return true;
  }

  private boolean sendOutgoing(long lengthBytes) {
    for (long sent = 0; sent < lengthBytes; ) {
      long count =
          Syscall.SENDTO.attempt(
              socket.number(), outgoing.address() + sent, lengthBytes - sent, MSG_NOSIGNAL, 0, 0);
      if (count < 0) {
        return false;
      }
      sent += count;
    }
    return true;
  }

  /**
   * Blocks for the next message, and returns a private copy of it; nothing if the other end is
   * gone. One thread calls this.
   */
  public Optional<ByteBuffer> receive() {
    byte[] header = new byte[Integer.BYTES];
    if (!fill(header)) {
      return Optional.empty();
    }
    int lengthBytes = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (lengthBytes <= 0 || lengthBytes > WireLimits.MESSAGE_BYTES) {
      throw new ProtocolException("a message of " + lengthBytes + " bytes");
    }
    byte[] message = new byte[lengthBytes];
    return fill(message) ? Optional.of(ByteBuffer.wrap(message)) : Optional.empty();
  }

  private boolean fill(byte[] target) {
    for (int filled = 0; filled < target.length; ) {
      if (incomingStart == incomingEnd) {
        incomingStart = 0;
        incomingEnd = socket.read(incoming);
        if (incomingEnd == 0) {
          return false;
        }
      }
      int count = Math.min(target.length - filled, incomingEnd - incomingStart);
      MemorySegment.copy(incoming, JAVA_BYTE, incomingStart, target, filled, count);
      incomingStart += count;
      filled += count;
    }
    return true;
  }

  /** Wakes the threads that send or receive, and makes their calls fail from now on. */
  public void shutDown() {
    Syscall.SHUTDOWN.attempt(socket.number(), SHUT_RDWR);
  }

  /** Call this when no thread sends or receives any more. */
  @Override
  public void close() {
    socket.close();
    buffers.close();
  }
}
