package dev.cordon.sandbox.wire;

import dev.cordon.media.Block;
import dev.cordon.sandbox.memory.Mapping;
import dev.cordon.sandbox.memory.SharedBlock;
import dev.cordon.sandbox.memory.SharedBlockPool;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Accounts for the blocks that two processes have lent each other, so that a frame crosses as a
 * handle and is never copied. Each end has one. A loan ends when the borrower closes its last
 * reference; the news travels with its next message.
 */
public final class BlockLedger {
  /** Far more than a job's codecs and queues hold, and few enough for the host's heap. */
  private static final int MAX_LOANS = 1 << 17;

  private static final int MAX_RETURNS_PER_MESSAGE = WireLimits.ELEMENTS / 4;

  /** How a block is named on the wire: in the sender's memory, or else by the receiver's handle. */
  record BlockName(boolean sendersOwn, long handle, long offsetBytes, long sizeBytes) {}

  private final SharedBlockPool own;
  private final Mapping peers;
  private final Map<Long, SharedBlock> lent = new ConcurrentHashMap<>();
  private final Queue<Long> returns = new ConcurrentLinkedQueue<>();
  private final AtomicLong lastHandle = new AtomicLong();
  private final AtomicInteger borrowedCount = new AtomicInteger();

  public BlockLedger(SharedBlockPool own, Mapping peers) {
    this.own = own;
    this.peers = peers;
  }

  BlockName lend(Block block) {
    if (block instanceof SharedBlock shared && shared.liesIn(peers)) {
      // Held until it is known to be open, since a closed block's handle may be returned already.
      try (SharedBlock held = shared.retain()) {
        return new BlockName(false, held.handle(), 0, 0);
      }
    }
    SharedBlock held =
        block instanceof SharedBlock shared && shared.liesIn(own.mapping())
            ? shared.retain()
            : copy(block);
    long handle = lastHandle.incrementAndGet();
    lent.put(handle, held);
    return new BlockName(true, handle, held.offsetBytes(), held.sizeBytes());
  }

  /** A frame of another worker lies in memory that this one can't see. */
  private SharedBlock copy(Block foreign) {
    try (Block source = foreign.retain();
        SharedBlock copy = own.allocate(source.sizeBytes())) {
      source.copyTo(0, copy.memory(), 0, source.sizeBytes());
      return copy.retain();
    }
  }

  Block borrow(BlockName name) {
    long handle = name.handle();
    if (!name.sendersOwn()) {
      SharedBlock block = lent.get(handle);
      if (block == null) {
        throw new ProtocolException("a block that was not lent");
      }
      return block.retain();
    }
    if (borrowedCount.incrementAndGet() > MAX_LOANS) {
      throw new ProtocolException("more than " + MAX_LOANS + " frames at once");
    }
    return peers.open(name.offsetBytes(), name.sizeBytes(), handle, () -> returns.add(handle));
  }

  /** Takes the handles of loans that have ended, for the next message. */
  List<Long> takeReturns() {
    List<Long> handles = new ArrayList<>();
    Long handle;
    while (handles.size() < MAX_RETURNS_PER_MESSAGE && (handle = returns.poll()) != null) {
      handles.add(handle);
    }
    borrowedCount.addAndGet(-handles.size());
    return handles;
  }

  void acceptReturn(long handle) {
    SharedBlock block = lent.remove(handle);
    if (block == null) {
      throw new ProtocolException("the return of a block that was not lent");
    }
    block.close();
  }

  /**
   * Takes back what was lent to a peer that has ended. Returns whether any block of the peer's is
   * still open.
   */
  public boolean endLoans() {
    lent.values().forEach(SharedBlock::close);
    lent.clear();
    return peers.hasOpenBlocks();
  }

  /**
   * Ends all loans both ways. Both ends do this between jobs, while no message travels.
   *
   * @return false if a borrowed block is in use and could not be closed
   */
  public boolean settle() {
    boolean revoked = !endLoans() || peers.revokeAll();
    returns.clear();
    borrowedCount.set(0);
    return revoked;
  }
}
