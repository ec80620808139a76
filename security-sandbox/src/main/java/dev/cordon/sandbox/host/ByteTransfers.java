package dev.cordon.sandbox.host;

import dev.cordon.media.Block;
import dev.cordon.media.Bytes;
import dev.cordon.sandbox.memory.SharedBlock;
import dev.cordon.sandbox.memory.SharedBlockPool;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.ProtocolException;
import dev.cordon.sandbox.wire.WireLimits;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.OptionalLong;

/**
 * Carries out a session's upcalls. The application's channel sees only a buffer on the heap, so one
 * that blocks never keeps shared memory in use.
 */
final class ByteTransfers {
  private final ByteServer server;
  private final SharedBlockPool pool;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  ByteTransfers(ByteServer server, SharedBlockPool pool) {
    this.server = server;
    this.pool = pool;
  }

  OptionalLong receivedBytes() {
    return server.receivedBytes();
  }

  /** Returns the answer, which the caller sends and then gives to {@link #release}. */
  Message.Reply answer(Message.Upcall upcall) throws IOException {
    return switch (upcall) {
      case Message.ReadBytes(long positionBytes, int lengthBytes) -> {
        ByteBuffer target = bufferFor(positionBytes, lengthBytes);
        server.read(positionBytes, target);
        yield dataOf(MemorySegment.ofBuffer(target.flip()));
      }
      case Message.WriteBytes(long positionBytes, Block block, int lengthBytes) -> {
        ByteBuffer data;
        try (block) {
          if (lengthBytes > block.sizeBytes()) {
            throw new ProtocolException("a write of more than its block");
          }
          data = bufferFor(positionBytes, lengthBytes);
          block.copyTo(0, MemorySegment.ofBuffer(data), 0, lengthBytes);
        }
        server.write(positionBytes, data.asReadOnlyBuffer());
        yield new Message.Done();
      }
      case Message.Spool() -> new Message.Size(server.spool());
    };
  }

  private Message.Reply dataOf(MemorySegment bytes) {
    if (bytes.byteSize() < WireLimits.SHARED_TRANSFER_BYTES) {
      return new Message.Data(Bytes.copyOf(bytes));
    }
    SharedBlock block = pool.allocate(bytes.byteSize());
    block.copyFrom(bytes);
    return new Message.SharedData(block);
  }

  static void release(Message message) {
    if (message instanceof Message.SharedData data) {
      data.block().close();
    } else if (message instanceof Message.WriteBytes write) {
      write.block().close();
    }
  }

  private ByteBuffer bufferFor(long positionBytes, int lengthBytes) {
    checkRange(positionBytes, lengthBytes);
    if (buffer.capacity() < lengthBytes) {
      buffer = ByteBuffer.allocate(Math.min(2 * lengthBytes, WireLimits.TRANSFER_BYTES));
    }
    return buffer.slice(0, lengthBytes);
  }

  private static void checkRange(long positionBytes, int lengthBytes) {
    if (positionBytes < 0 || lengthBytes < 0 || lengthBytes > WireLimits.TRANSFER_BYTES) {
      throw new ProtocolException("an upcall for " + lengthBytes + " bytes at " + positionBytes);
    }
  }
}
