package dev.cordon.internal.job.write;

import dev.cordon.MediaCodec;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Converts and encodes frames as one thread gives them. Both stages work meanwhile, and that thread
 * moves their output on whenever it needs room.
 */
record FrameEncoder(
    MediaCodec<Frame, Frame> converter,
    MediaCodec<Frame, Packet> encoder,
    Consumer<Packet> output) {
  /** Returns memory for the frames. */
  BlockPool blockPool() {
    return converter.blockPool();
  }

  MediaFormat outputFormat() {
    return encoder.outputFormat();
  }

  /** The frame stays the caller's to close. */
  void accept(Frame frame) {
    while (!converter.offer(frame)) {
      passOn(converter, this::encode);
    }
  }

  private void encode(Frame converted) {
    try (converted) {
      while (!encoder.offer(converted)) {
        passOn(encoder, output);
      }
    }
  }

  void finish() {
    drain(converter, this::encode);
    drain(encoder, output);
  }

  private static <O extends Work> void drain(MediaCodec<Frame, O> stage, Consumer<O> next) {
    stage.drain();
    for (boolean more = true; more; ) {
      more = passOn(stage, next);
    }
  }

  /** Returns false at the end of the stream. */
  private static <O extends Work> boolean passOn(MediaCodec<Frame, O> stage, Consumer<O> next) {
    MediaCodec.Result<O> result = stage.receive();
    if (result instanceof MediaCodec.Output<O> item) {
      next.accept(item.item());
    }
    return !(result instanceof MediaCodec.EndOfStream<O>);
  }

  List<String> warnings() {
    return Stream.concat(converter.warnings().stream(), encoder.warnings().stream()).toList();
  }
}
