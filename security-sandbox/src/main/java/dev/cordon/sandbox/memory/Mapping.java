package dev.cordon.sandbox.memory;

import dev.cordon.sandbox.os.SharedMemory;
import java.lang.foreign.MemorySegment;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** One process's view of a {@link SharedMemory}, and the blocks that are open on it. */
public final class Mapping implements AutoCloseable {
  static final int ALIGNMENT_BYTES = 64;

  private final MemorySegment whole;
  private final Runnable unmap;
  private final boolean guarded;
  private final Set<SharedBlock> openBlocks = new HashSet<>();
  private boolean closed;

  /**
   * Takes over a view.
   *
   * @param guarded whether a block's memory must become unreachable when it is closed, which costs
   *     a thread handshake. The host promises that to applications; a worker doesn't to codecs.
   */
  public Mapping(SharedMemory.View view, boolean guarded) {
    this.whole = view.memory();
    this.unmap = view.unmap();
    this.guarded = guarded;
  }

  long sizeBytes() {
    return whole.byteSize();
  }

  boolean isGuarded() {
    return guarded;
  }

  /**
   * Opens a part of the memory.
   *
   * @param handle what the other process calls it, if it is that process's
   * @param onFree runs when the last reference is closed
   * @throws IllegalArgumentException if the part is not aligned or not within the file
   */
  public SharedBlock open(long offsetBytes, long sizeBytes, long handle, Runnable onFree) {
    if (offsetBytes < 0
        || sizeBytes < 0
        || offsetBytes > whole.byteSize() - sizeBytes
        || offsetBytes % ALIGNMENT_BYTES != 0) {
      throw new IllegalArgumentException("a block lies outside the shared memory");
    }
    return track(
        new SharedBlock(
            new Region(
                this,
                whole.asSlice(offsetBytes, sizeBytes),
                offsetBytes,
                handle,
                new AtomicInteger(1),
                onFree)));
  }

  synchronized SharedBlock track(SharedBlock block) {
    if (closed) {
      throw new IllegalStateException("the frame's sandbox is closed");
    }
    openBlocks.add(block);
    return block;
  }

  synchronized void forget(SharedBlock block) {
    openBlocks.remove(block);
  }

  /** Closes every block, and returns false if a read or write in progress keeps one open. */
  public boolean revokeAll() {
    // A block may be retained while the others close.
    for (List<SharedBlock> blocks = snapshot(); !blocks.isEmpty(); blocks = snapshot()) {
      if (blocks.stream().filter(block -> !block.tryClose()).count() > 0) {
        return false;
      }
    }
    return true;
  }

  public synchronized boolean hasOpenBlocks() {
    return !openBlocks.isEmpty();
  }

  private synchronized List<SharedBlock> snapshot() {
    return List.copyOf(openBlocks);
  }

  /** Unmaps the memory, unless it is still in use: a leak is better than a fault. */
  @Override
  public void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
    }
    if (revokeAll()) {
      unmap.run();
    }
  }
}
