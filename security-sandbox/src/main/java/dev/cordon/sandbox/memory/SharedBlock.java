package dev.cordon.sandbox.memory;

import dev.cordon.media.Block;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** One reference to a {@link Region}. */
public final class SharedBlock implements Block {
  private final Region region;
  private @Nullable Arena viewLifetime;
  private @Nullable MemorySegment view;
  private boolean closed;

  SharedBlock(Region region) {
    this.region = region;
  }

  public boolean liesIn(Mapping mapping) {
    return region.mapping().equals(mapping);
  }

  public long offsetBytes() {
    return region.offsetBytes();
  }

  /** Returns what the process that lent this block calls it. */
  public long handle() {
    return region.handle();
  }

  @Override
  public long sizeBytes() {
    return region.memory().byteSize();
  }

  @Override
  @SuppressWarnings({"restricted", "MustBeClosedChecker"}) // The arena closes with this block.
  public synchronized MemorySegment memory() {
    checkOpen();
    if (!region.mapping().isGuarded()) {
      return region.memory();
    }
    if (view == null) {
      viewLifetime = Arena.ofShared();
      MemorySegment scoped = region.memory().reinterpret(viewLifetime, null);
      // Java 21's reinterpret drops the read-only mark, and a write would then crash the process.
      view = region.memory().isReadOnly() ? scoped.asReadOnly() : scoped;
    }
    return view;
  }

  @Override
  public synchronized void copyTo(
      long offsetBytes, MemorySegment target, long targetOffsetBytes, long lengthBytes) {
    checkOpen();
    MemorySegment.copy(region.memory(), offsetBytes, target, targetOffsetBytes, lengthBytes);
  }

  /** Fills the block's start. Unlike {@link #memory()}, this leaves no view to revoke. */
  public synchronized void copyFrom(MemorySegment source) {
    checkOpen();
    region.memory().copyFrom(source);
  }

  @Override
  public synchronized SharedBlock retain() {
    checkOpen();
    SharedBlock another = region.mapping().track(new SharedBlock(region));
    region.references().incrementAndGet();
    return another;
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the frame was released; retain it, or copy it, to keep it");
    }
  }

  @Override
  public void close() {
    tryClose();
  }

  /** Returns false if a channel is reading or writing the view; the block then stays open. */
  synchronized boolean tryClose() {
    if (closed) {
      return true;
    }
    if (viewLifetime != null) {
      try {
        viewLifetime.close();
      } catch (IllegalStateException inUse) {
        return false;
      }
    }
    closed = true;
    region.mapping().forget(this);
    if (region.references().decrementAndGet() == 0) {
      region.onFree().run();
    }
    return true;
  }
}
