package dev.cordon.sandbox.host;

import java.util.BitSet;

/**
 * The parts of a file that a worker has been at since its last result. Going over them again is no
 * progress.
 */
final class VisitedRanges {
  private static final int PART_SHIFT = 20;
  private static final long MAX_PARTS = 1 << 24;

  private final BitSet visited = new BitSet();

  /** Returns whether a read or a write that moved some bytes was the first in its part. */
  boolean isNew(long positionBytes, boolean written) {
    int bit = (int) ((positionBytes >> PART_SHIFT) % MAX_PARTS) * 2 + (written ? 1 : 0);
    boolean isNew = !visited.get(bit);
    visited.set(bit);
    return isNew;
  }

  void forget() {
    visited.clear();
  }
}
