package dev.cordon.containers;

import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;

/** A seekable source that is made of ranges of another, one after the other. */
final class Splice implements ByteSource {
  private final ByteSource whole;

  /** Where each range starts in the whole, by where it starts here. */
  private final NavigableMap<Long, Long> starts = new TreeMap<>();

  private long sizeBytes;
  private long lastEndBytes = -1;

  Splice(ByteSource whole) {
    this.whole = whole;
  }

  void append(long fromBytes, long toBytes) {
    if (fromBytes != lastEndBytes) {
      starts.put(sizeBytes, fromBytes);
    }
    sizeBytes += toBytes - fromBytes;
    lastEndBytes = toBytes;
  }

  @Override
  public OptionalLong sizeBytes() {
    return OptionalLong.of(sizeBytes);
  }

  @Override
  public void makeSeekable() {}

  @Override
  public int read(long positionBytes, MemorySegment target) {
    Map.Entry<Long, Long> range = starts.floorEntry(positionBytes);
    if (range == null || positionBytes >= sizeBytes) {
      return 0;
    }
    Long next = starts.higherKey(positionBytes);
    long length = Math.min(target.byteSize(), (next == null ? sizeBytes : next) - positionBytes);
    return whole.read(range.getValue() + positionBytes - range.getKey(), target.asSlice(0, length));
  }
}
