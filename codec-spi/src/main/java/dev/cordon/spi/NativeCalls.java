package dev.cordon.spi;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.charset.Charset;
import java.util.NoSuchElementException;

/**
 * Finds symbols, and passes strings and arrays to and from native code. The JDK's own methods for
 * that changed after Java 21; these work on 21 and later.
 */
public final class NativeCalls {
  private NativeCalls() {}

  /**
   * Returns the address of a function or a variable.
   *
   * @throws NoSuchElementException if the library lacks it
   */
  public static MemorySegment find(SymbolLookup library, String symbol) {
    return library
        .find(symbol)
        .orElseThrow(() -> new NoSuchElementException("Symbol not found: " + symbol));
  }

  /** Returns a C string in UTF-8. */
  public static MemorySegment string(Arena arena, String text) {
    return bytes(arena, (text + '\0').getBytes(UTF_8));
  }

  /** Returns a copy of some bytes. */
  public static MemorySegment bytes(Arena arena, byte[] values) {
    return arena.allocate(values.length).copyFrom(MemorySegment.ofArray(values));
  }

  /** Returns an array of C's {@code int32_t}. */
  public static MemorySegment ints(Arena arena, int... values) {
    MemorySegment array = arena.allocate(JAVA_INT.byteSize() * values.length, Integer.BYTES);
    return array.copyFrom(MemorySegment.ofArray(values));
  }

  /** Returns an array of C's {@code int64_t}. */
  public static MemorySegment longs(Arena arena, long... values) {
    MemorySegment array = arena.allocate(JAVA_LONG.byteSize() * values.length, Long.BYTES);
    return array.copyFrom(MemorySegment.ofArray(values));
  }

  /**
   * Reads a C string.
   *
   * @throws IndexOutOfBoundsException if it does not end within the segment
   */
  public static String readString(MemorySegment memory, long offsetBytes, Charset charset) {
    long lengthBytes = 0;
    while (memory.get(JAVA_BYTE, offsetBytes + lengthBytes) != 0) {
      lengthBytes++;
    }
    return new String(memory.asSlice(offsetBytes, lengthBytes).toArray(JAVA_BYTE), charset);
  }
}
