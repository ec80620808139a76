package dev.cordon.omx.il;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.libav.ffi.Av;
import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/** One instance of a component: its methods, and its callbacks. */
final class Handle implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  final Structs structs;
  private final Core core;
  private final BlockingQueue<Callbacks.Call> calls = new LinkedBlockingQueue<>();
  private final long opaque = Callbacks.QUEUES.add(calls);
  private final Structs.Struct component;

  Handle(Core core, String name) {
    this.core = core;
    this.structs = core.structs();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment handle = arena.allocate(JAVA_LONG);
      OmxError.check(
          core.call(
              "OMX_GetHandle",
              handle.address(),
              NativeCalls.string(arena, name).address(),
              opaque,
              Callbacks.TABLE),
          "OMX_GetHandle");
      component = structs.component.at(handle.get(JAVA_LONG, 0));
    } catch (RuntimeException e) {
      Callbacks.QUEUES.remove(opaque);
      throw e;
    }
  }

  void call(String method, long... arguments) {
    OmxError.check(attempt(method, arguments), method);
  }

  int attempt(String method, long... arguments) {
    return (int)
        Av.callAt(
            component.get(method),
            LongStream.concat(LongStream.of(component.address()), LongStream.of(arguments))
                .toArray());
  }

  /** Calls a method that takes an index and a struct, and returns its error. */
  int attempt(String method, int index, Structs.Struct struct) {
    try {
      return attempt(method, index, struct.address());
    } finally {
      java.lang.ref.Reference.reachabilityFence(struct);
    }
  }

  Structs.Struct parameter(int index, Structs.Struct struct) {
    OmxError.check(attempt("GetParameter", index, struct), "GetParameter");
    return struct;
  }

  Optional<Callbacks.Call> poll() {
    return Optional.ofNullable(calls.poll());
  }

  Callbacks.Call take() {
    try {
      Callbacks.Call call = calls.poll(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
      if (call == null) {
        throw new MediaException(
            MediaException.Kind.TIMEOUT,
            "the OpenMAX IL component was silent for " + PATIENCE.toSeconds() + " s");
      }
      return call;
    } catch (InterruptedException e) {
      throw new MediaException(
          MediaException.Kind.CANCELLED, "the component's thread was interrupted", e);
    }
  }

  @Override
  public void close() {
    core.free(component.address());
    Callbacks.QUEUES.remove(opaque);
  }
}
