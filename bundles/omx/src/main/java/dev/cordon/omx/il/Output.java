package dev.cordon.omx.il;

import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/** Makes frames of what an output port gives. */
sealed interface Output permits SoundOutput, PictureOutput {
  MediaFormat format();

  /** Reads the port's settings, which hold for the buffers that follow. */
  void readSettings(Handle handle, Port port);

  /** Learns of a packet before the component does. */
  default void expect(Packet packet) {}

  void take(MemorySegment data, long timeUs, Consumer<Frame> frames);

  default void drain(Consumer<Frame> frames) {}

  default void flush() {}
}
