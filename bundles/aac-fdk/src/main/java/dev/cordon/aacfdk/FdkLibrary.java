package dev.cordon.aacfdk;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The functions of {@code aacdecoder_lib.h}. */
final class FdkLibrary {
  /** As with FFmpeg, one shape serves all: every argument is an integer or a pointer. */
  @SuppressWarnings("restricted")
  private static final MethodHandle CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

  private final SymbolLookup symbols;
  private final Map<String, MemorySegment> functions = new ConcurrentHashMap<>();

  FdkLibrary(SymbolLookup symbols) {
    this.symbols = symbols;
  }

  /** Calls the function whose name is {@code aacDecoder_} and then this one. */
  long call(String name, long... arguments) {
    MemorySegment function =
        functions.computeIfAbsent(name, unused -> NativeCalls.find(symbols, "aacDecoder_" + name));
    long[] all = Arrays.copyOf(arguments, 4);
    try {
      return (long) CALL.invokeExact(function, all[0], all[1], all[2], all[3]);
    } catch (Throwable e) {
      throw new LinkageError(name, e);
    }
  }
}
