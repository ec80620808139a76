package dev.cordon.sandbox.memory;

import dev.cordon.media.BlockPool;
import dev.cordon.media.MediaException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Hands out the parts of a writable mapping. It takes the lowest gap that fits, so the pages in use
 * are bounded by the most that a job holds at once, not by its length.
 */
public final class SharedBlockPool implements BlockPool {
  private final Mapping mapping;
  private final NavigableMap<Long, Long> gapSizeByOffset = new TreeMap<>();

  private long reachedBytes;

  public SharedBlockPool(Mapping mapping) {
    this.mapping = mapping;
    gapSizeByOffset.put(0L, mapping.sizeBytes());
  }

  public Mapping mapping() {
    return mapping;
  }

  @Override
  public SharedBlock allocate(long sizeBytes) {
    if (sizeBytes < 0) {
      throw new IllegalArgumentException("a block can't have " + sizeBytes + " bytes");
    }
    long takenBytes =
        Math.ceilDiv(Math.clamp(sizeBytes, 1, mapping.sizeBytes() + 1), Mapping.ALIGNMENT_BYTES)
            * Mapping.ALIGNMENT_BYTES;
    long offsetBytes = take(takenBytes);
    return mapping.open(offsetBytes, sizeBytes, 0, () -> giveBack(offsetBytes, takenBytes));
  }

  /** Returns whether every block has come back. */
  public synchronized boolean isUnused() {
    return gapSizeByOffset.getOrDefault(0L, 0L) == mapping.sizeBytes();
  }

  /** Returns how far blocks have gone since the last call. */
  public synchronized long takeReachedBytes() {
    long reached = reachedBytes;
    reachedBytes = 0;
    return reached;
  }

  private synchronized long take(long sizeBytes) {
    for (Map.Entry<Long, Long> gap : gapSizeByOffset.entrySet()) {
      if (gap.getValue() >= sizeBytes) {
        return takeFrom(gap.getKey(), gap.getValue(), sizeBytes);
      }
    }
    throw new MediaException(
        MediaException.Kind.LIMIT,
        "the job's frames need more than "
            + (mapping.sizeBytes() >> 20)
            + " MiB; close frames sooner, or raise the setting worker-memory-mib");
  }

  private long takeFrom(long offsetBytes, long gapBytes, long sizeBytes) {
    gapSizeByOffset.remove(offsetBytes);
    reachedBytes = Math.max(reachedBytes, offsetBytes + sizeBytes);
    if (gapBytes > sizeBytes) {
      gapSizeByOffset.put(offsetBytes + sizeBytes, gapBytes - sizeBytes);
    }
    return offsetBytes;
  }

  private synchronized void giveBack(long offsetBytes, long sizeBytes) {
    Long following = gapSizeByOffset.remove(offsetBytes + sizeBytes);
    long freeBytes = sizeBytes + (following == null ? 0 : following);
    Map.Entry<Long, Long> before = gapSizeByOffset.lowerEntry(offsetBytes);
    if (before != null && before.getKey() + before.getValue() == offsetBytes) {
      gapSizeByOffset.put(before.getKey(), before.getValue() + freeBytes);
    } else {
      gapSizeByOffset.put(offsetBytes, freeBytes);
    }
  }
}
