package dev.cordon.sandbox.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.media.Bytes;
import dev.cordon.sandbox.memory.Mapping;
import dev.cordon.sandbox.memory.SharedBlockPool;
import dev.cordon.sandbox.os.ByteStream;
import dev.cordon.sandbox.os.SharedMemory;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

/** A host's end of a socket that takes only as much as the test allows. */
class ConnectionTest {
  private final NarrowSocket socket = new NarrowSocket();
  private final Queue<Runnable> handedOff = new ArrayDeque<>();

  private Connection connect(Executor blockingWriter) {
    Mapping none = new Mapping(new SharedMemory.View(MemorySegment.NULL, () -> {}), false);
    BlockLedger ledger = new BlockLedger(new SharedBlockPool(none), none);
    return Connection.toWorker(socket, ledger, WireLimits.PACKET_BYTES, blockingWriter);
  }

  private static Message data(int sizeBytes) {
    byte[] bytes = new byte[sizeBytes];
    new Random(sizeBytes).nextBytes(bytes);
    return new Message.Data(Bytes.copyOf(bytes));
  }

  @Test
  void messageThatFitsIsWrittenByItsSender() {
    socket.roomBytes = 2000;
    try (Connection connection = connect(handedOff::add)) {
      connection.send(3, data(1000));

      assertThat(handedOff).isEmpty();
      assertThat(connection.receive()).contains(new Envelope(3, data(1000)));
    }
  }

  @Test
  void fullSocketBlocksNoSenderAndKeepsTheOrder() {
    socket.roomBytes = 100;
    try (Connection connection = connect(handedOff::add)) {
      connection.send(1, data(700_000));
      connection.send(2, data(10));
      assertThat(socket.hasBlocked).isFalse();
      assertThat(handedOff).hasSize(1);

      handedOff.remove().run();

      assertThat(connection.receive()).contains(new Envelope(1, data(700_000)));
      assertThat(connection.receive()).contains(new Envelope(2, data(10)));
      assertThat(connection.receive()).isEmpty();
    }
  }

  @Test
  void halfAMessageThatNoThreadCanFinishEndsTheConnection() {
    socket.roomBytes = 100;
    try (Connection connection =
        connect(
            task -> {
              throw new RejectedExecutionException();
            })) {
      assertThatThrownBy(() -> connection.send(1, data(1000)))
          .isInstanceOf(RejectedExecutionException.class);

      assertThat(socket.isShutDown).isTrue();
    }
  }

  /** Gives back what was written to it. */
  private static final class NarrowSocket implements ByteStream {
    private final ByteBuffer written = ByteBuffer.allocate(1 << 20);
    private int readBytes;
    int roomBytes;
    boolean hasBlocked;
    boolean isShutDown;

    @Override
    public int write(MemorySegment source, boolean mayBlock) {
      hasBlocked |= mayBlock;
      int count = (int) Math.min(source.byteSize(), mayBlock ? 4097 : roomBytes);
      roomBytes -= mayBlock ? 0 : count;
      written.put(source.asSlice(0, count).asByteBuffer());
      return count;
    }

    @Override
    public int read(MemorySegment target) {
      int count = Math.min(written.position() - readBytes, 1001);
      target.copyFrom(MemorySegment.ofBuffer(written.slice(readBytes, count)));
      readBytes += count;
      return count;
    }

    @Override
    public void shutDown() {
      isShutDown = true;
    }

    @Override
    public void close() {}
  }
}
