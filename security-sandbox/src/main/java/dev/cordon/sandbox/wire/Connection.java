package dev.cordon.sandbox.wire;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.os.ByteStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Carries messages between a host and a worker over a stream socket, each behind its length. Any
 * thread may send, and one receives.
 *
 * <p>The sending thread writes to the socket itself. A host must never wait for a worker that has
 * stopped listening, so there it writes only what the socket takes at once, and leaves the rest to
 * another thread.
 */
public final class Connection implements AutoCloseable {
  private static final int BUFFER_BYTES = 256 * 1024;
  private static final int KEPT_BYTES = 3 * WireLimits.BATCH_BYTES;

  private final ByteStream socket;
  private final MessageCoder coder;
  private final int packetBytes;
  private final @Nullable Executor blockingWriter;
  private final Arena buffers = Arena.ofShared();

  private final Queue<ByteBuffer> unsent = new ArrayDeque<>();
  private boolean sendingEnded;

  /** While this is set, one thread owns {@link #outgoing} and writes out {@link #unsent}. */
  private boolean writing;

  private final MemorySegment outgoing = buffers.allocate(BUFFER_BYTES);
  private int outgoingStart;
  private int outgoingEnd;

  private final MemorySegment incoming = buffers.allocate(BUFFER_BYTES);
  private byte[] received = new byte[BUFFER_BYTES];
  private int incomingStart;
  private int incomingEnd;

  private Connection(
      ByteStream socket, BlockLedger ledger, int packetBytes, @Nullable Executor blockingWriter) {
    this.socket = socket;
    this.coder = new MessageCoder(ledger);
    this.packetBytes = packetBytes;
    this.blockingWriter = blockingWriter;
  }

  /** Takes over a host's socket, from which it takes no packet larger than {@code packetBytes}. */
  public static Connection toWorker(
      ByteStream socket, BlockLedger ledger, int packetBytes, Executor blockingWriter) {
    return new Connection(socket, ledger, packetBytes, blockingWriter);
  }

  /** Takes over a worker's socket. */
  public static Connection toHost(ByteStream socket, BlockLedger ledger) {
    return new Connection(socket, ledger, WireLimits.PACKET_BYTES, null);
  }

  /**
   * Sends a message and lends its frames, which the caller may close at once. If the other end is
   * gone the message is dropped, and {@link #receive()} tells of that.
   */
  public void send(int session, Message message) {
    if (enqueue(coder.encode(new Envelope(session, message)))) {
      write(/* mayBlock= */ blockingWriter == null);
    }
  }

  /** Returns whether the caller has become the thread that writes. */
  private synchronized boolean enqueue(List<ByteBuffer> parts) {
    if (sendingEnded) {
      return false;
    }
    int lengthBytes = 0;
    for (ByteBuffer part : parts) {
      lengthBytes += part.remaining();
    }
    // A failure between these would leave a length without its message.
    sendingEnded = true;
    unsent.add(
        ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(0, lengthBytes));
    unsent.addAll(parts);
    sendingEnded = false;
    boolean wasIdle = !writing;
    writing = true;
    return wasIdle;
  }

  /** Half a message can't be taken back, so a writer that fails ends the connection. */
  private void write(boolean mayBlock) {
    try {
      if (!writeOut(mayBlock) && blockingWriter != null) {
        blockingWriter.execute(() -> write(/* mayBlock= */ true));
      }
    } catch (RuntimeException | Error e) {
      try {
        socket.shutDown();
      } finally {
        stopWriting();
      }
      throw e;
    }
  }

  /** Returns false if the socket is full, and the rest is still this thread's to see to. */
  private boolean writeOut(boolean mayBlock) {
    while (outgoingStart < outgoingEnd || refill()) {
      int count =
          socket.write(outgoing.asSlice(outgoingStart, outgoingEnd - outgoingStart), mayBlock);
      if (count == 0) {
        return false;
      } else if (count < 0) {
        stopWriting();
        break;
      }
      outgoingStart += count;
    }
    return true;
  }

  /** Returns false, and gives up writing, if nothing is left. */
  private synchronized boolean refill() {
    outgoingStart = 0;
    outgoingEnd = 0;
    while (outgoingEnd < BUFFER_BYTES && !unsent.isEmpty()) {
      ByteBuffer part = unsent.element();
      int count = Math.min(part.remaining(), BUFFER_BYTES - outgoingEnd);
      MemorySegment.copy(MemorySegment.ofBuffer(part), 0, outgoing, outgoingEnd, count);
      outgoingEnd += count;
      if (!part.position(part.position() + count).hasRemaining()) {
        unsent.remove();
      }
    }
    writing = outgoingEnd > 0;
    if (!writing) {
      notifyAll();
    }
    return writing;
  }

  private synchronized void stopWriting() {
    sendingEnded = true;
    unsent.clear();
    writing = false;
    notifyAll();
  }

  /**
   * Blocks for the next message, whose frames the caller must close; nothing if the other end is
   * gone.
   *
   * @throws ProtocolException if anything in it is out of order
   */
  public Optional<Envelope> receive() {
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
      received = new byte[Math.min(KEPT_BYTES, 2 * lengthBytes)];
    }
    byte[] message = lengthBytes <= received.length ? received : new byte[lengthBytes];
    return fill(message, lengthBytes)
        ? Optional.of(coder.decode(ByteBuffer.wrap(message, 0, lengthBytes)))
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

  /** Call this when no thread receives any more. It waits for a write, which then fails at once. */
  @Override
  public synchronized void close() {
    sendingEnded = true;
    unsent.clear();
    socket.shutDown();
    boolean interrupted = false;
    while (writing) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    socket.close();
    buffers.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
