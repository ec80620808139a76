package dev.cordon.omx.il;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.media.MediaException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * One port's buffers. Each is the component's or the client's, and only its owner touches it
 * (2.1.7).
 */
final class Port {
  static final int DEFINITION = 0x02000001;
  private static final int AUDIO_PORTS = 0x01000002;
  private static final int VIDEO_PORTS = 0x01000004;
  private static final int DIRECTION_INPUT = 0;

  final int index;
  private final Handle handle;
  private final boolean input;
  private final Deque<Long> own = new ArrayDeque<>();
  private final Set<Long> lent = new HashSet<>();

  private Port(Handle handle, int index, boolean input) {
    this.handle = handle;
    this.index = index;
    this.input = input;
  }

  /** Finds a component's first port of a domain and a direction. */
  static Port find(Handle handle, boolean audio, boolean input) {
    Structs.Struct range =
        handle.parameter(audio ? AUDIO_PORTS : VIDEO_PORTS, handle.structs.portRange.create());
    return IntStream.range(0, range.getInt("nPorts"))
        .mapToObj(number -> new Port(handle, range.getInt("nStartPortNumber") + number, input))
        .filter(port -> (port.definition().get("eDir") == DIRECTION_INPUT) == input)
        .findFirst()
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    "the component has no "
                        + (audio ? "audio" : "video")
                        + (input ? " input" : " output")
                        + " port"));
  }

  Structs.Struct definition() {
    return handle.parameter(DEFINITION, handle.structs.port.create().set("nPortIndex", index));
  }

  /** Has the component allocate all the buffers that the port now asks for. */
  void populate() {
    Structs.Struct definition = definition();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment header = arena.allocate(JAVA_LONG);
      for (int count = definition.getInt("nBufferCountActual"); count > 0; count--) {
        handle.call("AllocateBuffer", header.address(), index, 0, definition.get("nBufferSize"));
        own.add(header.get(JAVA_LONG, 0));
      }
    }
  }

  /** Frees the buffers that are the client's. */
  void depopulate() {
    while (!own.isEmpty()) {
      handle.call("FreeBuffer", index, own.remove());
    }
  }

  boolean hasOwn() {
    return !own.isEmpty();
  }

  boolean hasLent() {
    return !lent.isEmpty();
  }

  /** Prepares one of the client's buffers, and gives it to the component. */
  void lend(Consumer<Structs.Struct> prepare) {
    long header = own.remove();
    prepare.accept(
        handle.structs.buffer.at(header).set("nOffset", 0).set("nFilledLen", 0).set("nFlags", 0));
    lent.add(header);
    handle.call(input ? "EmptyThisBuffer" : "FillThisBuffer", header);
  }

  /** Returns false for a buffer that this port has not lent. */
  boolean takeBack(long header) {
    return lent.remove(header) && own.add(header);
  }
}
