package dev.cordon.libav.ffi;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * A Java function that FFmpeg calls, on any of its threads. An {@code int} argument needs a cast.
 */
@FunctionalInterface
public interface Callback {
  /** Must not throw: an exception that reaches native code ends the worker. */
  long call(long first, long second, long third);

  /** Returns a C function pointer, which lasts as long as the process. */
  @SuppressWarnings("restricted")
  static long pointerTo(Callback callback) {
    FunctionDescriptor shape = FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG);
    try {
      MethodHandle call =
          MethodHandles.lookup().findVirtual(Callback.class, "call", shape.toMethodType());
      return Linker.nativeLinker()
          .upcallStub(call.bindTo(callback), shape, Arena.global())
          .address();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Callback.call", e);
    }
  }
}
