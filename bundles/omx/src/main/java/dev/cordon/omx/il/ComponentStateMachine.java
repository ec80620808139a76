package dev.cordon.omx.il;

import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.Frame;
import dev.cordon.spi.WorkContext;
import java.lang.foreign.MemorySegment;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A component's states and ports, driven by the call sequences of 3.4. */
final class ComponentStateMachine implements AutoCloseable {
  static final int END_OF_STREAM = 0x1;
  static final int END_OF_FRAME = 0x10;
  static final int SYNC_FRAME = 0x20;
  static final int CODEC_CONFIG = 0x80;

  /** Takes the frames that nobody wants, as during a flush. */
  static final Consumer<Frame> DISCARD = Frame::close;

  private static final int SET_STATE = 0;
  private static final int DISABLE_PORT = 2;
  private static final int ENABLE_PORT = 3;
  private static final int LOADED = 1;
  private static final int IDLE = 2;
  private static final int EXECUTING = 3;
  private static final int COMMAND_COMPLETE = 0;
  private static final int ERROR = 1;
  private static final int PORT_SETTINGS_CHANGED = 3;

  /** From here on, an index names a configuration such as the crop, which needs no new buffers. */
  private static final int FIRST_COMMON_INDEX = 0x07000000;

  private final Handle handle;
  private final Port input;
  private final Port output;
  private final Output converter;
  private final WorkContext context;
  private final Set<Callbacks.Event> completions = new HashSet<>();
  private boolean needsNewBuffers;
  private boolean ended;

  /** False during a command, and for good once one has failed. */
  private boolean sound;

  /** Takes a component that is Loaded and set up to Executing (3.4.1.1). */
  ComponentStateMachine(
      Handle handle, Port input, Port output, Output converter, WorkContext context) {
    this.handle = handle;
    this.input = input;
    this.output = output;
    this.converter = converter;
    this.context = context;
    converter.readSettings(handle, output);
    command(
        SET_STATE,
        IDLE,
        DISCARD,
        () -> {
          input.populate();
          output.populate();
        });
    command(SET_STATE, EXECUTING, DISCARD, () -> {});
  }

  /** Sends data in as many buffers as it needs. Only the last has {@code lastFlags}. */
  void send(MemorySegment data, long timeUs, int flags, int lastFlags, Consumer<Frame> frames) {
    long[] sentBytes = {0};
    do {
      runUntil(input::hasOwn, frames);
      input.lend(
          buffer -> {
            long sizeBytes = Math.min(data.byteSize() - sentBytes[0], buffer.get("nAllocLen"));
            Memory.at(buffer.get("pBuffer"), sizeBytes)
                .copyFrom(data.asSlice(sentBytes[0], sizeBytes));
            sentBytes[0] += sizeBytes;
            buffer
                .set("nFilledLen", sizeBytes)
                .set("nTimeStamp", timeUs)
                .set("nFlags", flags | (sentBytes[0] == data.byteSize() ? lastFlags : 0));
          });
    } while (sentBytes[0] < data.byteSize());
    for (Optional<Callbacks.Call> call = handle.poll(); call.isPresent(); call = handle.poll()) {
      handle(call.get(), frames);
    }
  }

  /** Sends the end of the stream, and waits until it comes out. */
  void finish(long timeUs, Consumer<Frame> frames) {
    send(MemorySegment.NULL, timeUs, 0, END_OF_STREAM, frames);
    runUntil(() -> ended, frames);
  }

  /** Goes through Idle, which returns every buffer, and unlike a flush resets any decoder. */
  void restart() {
    stop();
    command(SET_STATE, EXECUTING, DISCARD, () -> {});
    ended = false;
  }

  private void stop() {
    command(
        SET_STATE,
        IDLE,
        DISCARD,
        () -> await(() -> !input.hasLent() && !output.hasLent(), DISCARD));
  }

  /** Keeps the output port supplied while it waits. */
  private void runUntil(BooleanSupplier done, Consumer<Frame> frames) {
    while (true) {
      if (needsNewBuffers) {
        reconfigure(frames);
        continue;
      }
      while (output.hasOwn() && !ended) {
        output.lend(unused -> {});
      }
      if (done.getAsBoolean()) {
        return;
      }
      handle(handle.take(), frames);
    }
  }

  /** 3.4.5: the port is disabled and emptied, and then enabled with buffers of the new size. */
  private void reconfigure(Consumer<Frame> frames) {
    needsNewBuffers = false;
    command(
        DISABLE_PORT,
        output.index,
        frames,
        () -> {
          await(() -> !output.hasLent(), frames);
          output.depopulate();
        });
    command(ENABLE_PORT, output.index, frames, output::populate);
  }

  /** Sends a command, does the client's part, and waits for the component's. */
  private void command(int command, int parameter, Consumer<Frame> frames, Runnable clientsPart) {
    sound = false;
    handle.call("SendCommand", command, parameter, 0);
    clientsPart.run();
    await(
        () -> completions.remove(new Callbacks.Event(COMMAND_COMPLETE, command, parameter)),
        frames);
    sound = true;
  }

  private void await(BooleanSupplier done, Consumer<Frame> frames) {
    while (!done.getAsBoolean()) {
      handle(handle.take(), frames);
    }
  }

  private void handle(Callbacks.Call call, Consumer<Frame> frames) {
    switch (call) {
      case Callbacks.Returned(long header) when output.takeBack(header) ->
          deliver(handle.structs.buffer.at(header), frames);
      case Callbacks.Returned(long header) -> {
        if (!input.takeBack(header)) {
          throw new IllegalStateException("the component returned a buffer that it did not have");
        }
      }
      case Callbacks.Event event when event.kind() == COMMAND_COMPLETE -> completions.add(event);
      case Callbacks.Event event when event.kind() == ERROR -> onError(event.first());
      case Callbacks.Event event when event.kind() == PORT_SETTINGS_CHANGED -> onNewSettings(event);
      case Callbacks.Event unused -> {}
    }
  }

  private void deliver(Structs.Struct buffer, Consumer<Frame> frames) {
    if (buffer.get("nFilledLen") > 0) {
      converter.take(
          Memory.at(buffer.get("pBuffer"), buffer.get("nAllocLen"))
              .asSlice(buffer.get("nOffset"), buffer.get("nFilledLen")),
          buffer.get("nTimeStamp"),
          frames);
    }
    ended |= (buffer.get("nFlags") & END_OF_STREAM) != 0;
  }

  private void onError(int code) {
    if (code == OmxError.STREAM_CORRUPT) {
      context.warn("some packets are damaged, and could not be decoded");
    } else if (code != OmxError.PORT_UNPOPULATED) {
      sound = false;
      OmxError.check(code, "decoding");
    }
  }

  private void onNewSettings(Callbacks.Event event) {
    // The specification has the port first, and Bellagio has it second.
    if (event.first() == output.index || event.second() == output.index) {
      converter.readSettings(handle, output);
      needsNewBuffers |= event.second() < FIRST_COMMON_INDEX;
    }
  }

  /** Goes back to Loaded (3.4.3.1), if the component still listens. */
  @Override
  public void close() {
    try {
      if (sound) {
        stop();
        command(
            SET_STATE,
            LOADED,
            DISCARD,
            () -> {
              input.depopulate();
              output.depopulate();
            });
        settle();
      }
    } finally {
      converter.flush();
      handle.close();
    }
  }

  /**
   * Bellagio reports Loaded before it has finished getting there, and crashes if it is freed then.
   * Commands run in order, so the refusal of one more tells that it has.
   */
  private void settle() {
    boolean waiting = handle.attempt("SendCommand", SET_STATE, LOADED, 0) == 0;
    while (waiting) {
      waiting =
          !(handle.take() instanceof Callbacks.Event event
              && (event.kind() == ERROR || event.kind() == COMMAND_COMPLETE));
    }
  }
}
