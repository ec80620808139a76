package dev.cordon.libav.ffi;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.MemorySegment;
import java.nio.charset.Charset;

/** Memory that FFmpeg owns. Nothing is checked here: a mistake costs the worker, not the host. */
public final class Memory {
  @SuppressWarnings("restricted")
  private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

  private Memory() {}

  public static int getInt(long address) {
    return ALL.get(JAVA_INT_UNALIGNED, address);
  }

  public static void setInt(long address, int value) {
    ALL.set(JAVA_INT_UNALIGNED, address, value);
  }

  public static long get(long address) {
    return ALL.get(JAVA_LONG_UNALIGNED, address);
  }

  public static void set(long address, long value) {
    ALL.set(JAVA_LONG_UNALIGNED, address, value);
  }

  public static MemorySegment at(long address, long sizeBytes) {
    return ALL.asSlice(address, sizeBytes);
  }

  /** Reads a C string; a null pointer gives the empty one. */
  public static String text(long address) {
    return text(address, UTF_8);
  }

  static String text(long address, Charset charset) {
    return address == 0 ? "" : NativeCalls.readString(ALL, address, charset);
  }
}
