package dev.cordon.containers;

import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.util.OptionalLong;

/**
 * A seekable source that is made of another's first {@code headBytes}, and then a later range of
 * it.
 */
record Excerpt(ByteSource whole, long headBytes, long fromBytes, long toBytes)
    implements ByteSource {
  @Override
  public OptionalLong sizeBytes() {
    return OptionalLong.of(headBytes + toBytes - fromBytes);
  }

  @Override
  public void makeSeekable() {}

  @Override
  public int read(long positionBytes, MemorySegment target) {
    boolean inHead = positionBytes < headBytes;
    long start = inHead ? positionBytes : positionBytes - headBytes + fromBytes;
    long length = Math.min(target.byteSize(), (inHead ? headBytes : toBytes) - start);
    return length <= 0 ? 0 : whole.read(start, target.asSlice(0, length));
  }
}
