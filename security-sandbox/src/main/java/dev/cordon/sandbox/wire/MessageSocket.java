package dev.cordon.sandbox.wire;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.linux.Descriptor;
import dev.cordon.sandbox.linux.Syscall;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/** Carries byte strings over a stream socket, each behind its length. */
public final class MessageSocket implements AutoCloseable {
  private static final int BUFFER_BYTES = 256 * 1024;
  private static final int KEPT_BYTES = 3 * WireLimits.BATCH_BYTES;
  private static final int MSG_NOSIGNAL = 0x4000;
  private static final int SHUT_RDWR = 2;

  private final Descriptor socket;
  private final int packetBytes;
  private final Arena buffers = Arena.ofShared();
  private final MemorySegment outgoing = buffers.allocate(BUFFER_BYTES);
  private final MemorySegment incoming = buffers.allocate(BUFFER_BYTES);
  private byte[] received = new byte[BUFFER_BYTES];
  private int incomingStart;
  private int incomingEnd;

  /** Takes over a socket, from which it takes no packet larger than {@code packetBytes}. */
  public MessageSocket(Descriptor socket, int packetBytes) {
    this.packetBytes = packetBytes;
    this.socket = socket;
  }

  /** Blocks until a message is sent. Returns false if the other end is gone. */
  public synchronized boolean send(List<ByteBuffer> message) {
    outgoing.set(JAVA_INT, 0, message.stream().mapToInt(ByteBuffer::remaining).sum());
    long filled = Integer.BYTES;
    for (ByteBuffer part : message) {
      MemorySegment bytes = MemorySegment.ofBuffer(part);
      for (long copied = 0; copied < bytes.byteSize(); ) {
        long count = Math.min(bytes.byteSize() - copied, BUFFER_BYTES - filled);
        MemorySegment.copy(bytes, copied, outgoing, filled, count);
        copied += count;
        filled = (filled + count) % BUFFER_BYTES;
        if (filled == 0 && !sendOutgoing(BUFFER_BYTES)) {
          return false;
        }
      }
    }
    return sendOutgoing(filled);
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
   * Blocks for the next message, and returns a private copy of it, which is valid until the next
   * call; nothing if the other end is gone. One thread calls this.
   */
  public Optional<ByteBuffer> receive() {
    if (!fill(received, Integer.BYTES)) {
      return Optional.empty();
    }
    int lengthBytes = ByteBuffer.wrap(received).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (lengthBytes <= 0 || lengthBytes > WireLimits.MESSAGE_BYTES) {
      throw new ProtocolException("a message of " + lengthBytes + " bytes");
    }
    if (lengthBytes > packetBytes + WireLimits.SPARE_BYTES) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "a packet or a header is larger than "
              + (packetBytes >> 20)
              + " MiB; if the file is sound, raise the setting max-packet-mib");
    }
    if (lengthBytes > received.length && lengthBytes <= KEPT_BYTES) {
      received = new byte[KEPT_BYTES];
    }
    byte[] message = lengthBytes <= received.length ? received : new byte[lengthBytes];
    return fill(message, lengthBytes)
        ? Optional.of(ByteBuffer.wrap(message, 0, lengthBytes))
        : Optional.empty();
  }

  private boolean fill(byte[] target, int lengthBytes) {
    for (int filled = 0; filled < lengthBytes; ) {
      if (incomingStart == incomingEnd) {
        incomingStart = 0;
        incomingEnd = socket.read(incoming);
        if (incomingEnd == 0) {
          return false;
        }
      }
      int count = Math.min(lengthBytes - filled, incomingEnd - incomingStart);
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
