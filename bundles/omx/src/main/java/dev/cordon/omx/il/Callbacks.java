package dev.cordon.omx.il;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.libav.ffi.Callback;
import dev.cordon.libav.ffi.Opaques;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.BlockingQueue;

/**
 * What a component says, on any of its threads. A callback must not call the component (3.1.2.9),
 * so each only joins a queue.
 */
final class Callbacks {
  /** One callback. */
  sealed interface Call {}

  record Event(int kind, int first, int second) implements Call {}

  /** A buffer is the client's again. */
  record Returned(long header) implements Call {}

  static final Opaques<BlockingQueue<Call>> QUEUES = new Opaques<>();

  /** The {@code OMX_CALLBACKTYPE}. */
  static final long TABLE = table();

  private Callbacks() {}

  private static long table() {
    long returned =
        Callback.pointerTo((unused, opaque, header) -> post(opaque, new Returned(header)));
    return NativeCalls.longs(Arena.global(), eventHandler(), returned, returned).address();
  }

  @SuppressWarnings("restricted")
  private static long eventHandler() {
    FunctionDescriptor shape =
        FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT);
    try {
      MethodHandle handler =
          MethodHandles.lookup()
              .findStatic(
                  Callbacks.class, "onEvent", shape.toMethodType().dropParameterTypes(0, 1));
      return Linker.nativeLinker()
          .upcallStub(MethodHandles.dropArguments(handler, 0, long.class), shape, Arena.global())
          .address();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Callbacks.onEvent", e);
    }
  }

  static long onEvent(long opaque, int kind, int first, int second) {
    return post(opaque, new Event(kind, first, second));
  }

  private static long post(long opaque, Call call) {
    QUEUES.find(opaque).ifPresent(queue -> queue.add(call));
    return 0;
  }
}
