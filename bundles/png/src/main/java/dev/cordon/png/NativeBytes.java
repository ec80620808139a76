package dev.cordon.png;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Memory;
import java.lang.foreign.MemorySegment;

/** Memory outside the heap. An arena would touch every page of it, to fill it with zeros. */
record NativeBytes(MemorySegment memory) implements AutoCloseable {
  static NativeBytes allocate(long sizeBytes) {
    return new NativeBytes(Memory.at(Av.AV_MALLOC.allocate(sizeBytes), sizeBytes));
  }

  @Override
  public void close() {
    Av.AV_FREE.call(memory.address());
  }
}
