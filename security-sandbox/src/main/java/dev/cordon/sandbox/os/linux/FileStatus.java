package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Room for what fstat(2) says of a descriptor. */
final class FileStatus {
  private static final int BYTES = 144;
  private static final int MODE_OFFSET = Processor.pick(24, 16);
  private static final int BLOCKS_OFFSET = 64;
  private static final int BLOCK_BYTES = 512;
  private static final int FILE_TYPE = 0xF000;
  private static final int REGULAR_FILE = 0x8000;
  private static final int FOLDER = 0x4000;

  private final MemorySegment memory;

  FileStatus(Arena arena) {
    memory = arena.allocate(BYTES, Long.BYTES);
  }

  FileStatus of(int descriptor) {
    Syscall.FSTAT.call(descriptor, memory.address());
    return this;
  }

  boolean isFileOrFolder() {
    int type = memory.get(JAVA_INT, MODE_OFFSET) & FILE_TYPE;
    return type == REGULAR_FILE || type == FOLDER;
  }

  long allocatedBytes() {
    return memory.get(JAVA_LONG, BLOCKS_OFFSET) * BLOCK_BYTES;
  }
}
