package dev.cordon.libav.encoder;

import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.function.Consumer;

/** One run of an audio encoder, which can't be restarted once it is drained. */
public interface SampleEncoder extends AutoCloseable {
  /** Returns all that a muxer needs. */
  MediaFormat format();

  /** Returns the samples that each frame but the last must have, or 0 for any number. */
  int frameSize();

  /** Encodes an {@code AVFrame}, whose time counts samples, or with 0 all that is held back. */
  void encode(long avFrame, Consumer<Packet> output);

  @Override
  void close();
}
