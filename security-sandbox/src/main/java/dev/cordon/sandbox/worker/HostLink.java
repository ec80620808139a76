package dev.cordon.sandbox.worker;

import dev.cordon.media.BlockPool;
import dev.cordon.sandbox.linux.Descriptor;
import dev.cordon.sandbox.memory.Mapping;
import dev.cordon.sandbox.memory.SharedBlockPool;
import dev.cordon.sandbox.wire.BlockLedger;
import dev.cordon.sandbox.wire.Envelope;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.MessageCoder;
import dev.cordon.sandbox.wire.MessageSocket;
import dev.cordon.sandbox.wire.WireLimits;
import dev.cordon.sandbox.wire.WorkerArguments;
import java.util.Optional;

/** A worker's end of the socket and of the shared memory. */
final class HostLink {
  private final MessageSocket socket =
      new MessageSocket(new Descriptor(WorkerArguments.SOCKET), WireLimits.PACKET_BYTES);
  private final SharedBlockPool blockPool;
  private final BlockLedger ledger;
  private final MessageCoder coder;

  HostLink(long sharedBytes) {
    try (Descriptor own = new Descriptor(WorkerArguments.WORKER_MEMORY);
        Descriptor hosts = new Descriptor(WorkerArguments.HOST_MEMORY)) {
      blockPool =
          new SharedBlockPool(
              new Mapping(own, sharedBytes, /* writable= */ true, /* guarded= */ false));
      ledger =
          new BlockLedger(
              blockPool,
              new Mapping(hosts, sharedBytes, /* writable= */ false, /* guarded= */ false));
    }
    coder = new MessageCoder(ledger);
  }

  BlockPool blockPool() {
    return blockPool;
  }

  Optional<Envelope> receive() {
    return socket.receive().map(coder::decode);
  }

  void send(int session, Message message) {
    if (!socket.send(coder.encode(new Envelope(session, message)))) {
      Runtime.getRuntime().halt(0);
    }
  }

  /** Ends a job's loans, and returns whether all memory is free again. */
  boolean settle() {
    return ledger.settle() && blockPool.isUnused();
  }
}
