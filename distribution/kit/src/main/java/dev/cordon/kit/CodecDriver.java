package dev.cordon.kit;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs input through a codec, from one thread. It closes the frames that go in and come out. */
final class CodecDriver {
  private CodecDriver() {}

  /** Returns once the codec has dealt with all of the input. */
  static <I extends Work, O extends Work> void feed(
      MediaCodec<I, O> codec, List<? extends I> input, Consumer<O> output) {
    for (I item : input) {
      while (!codec.offer(item)) {
        receive(codec, output);
      }
      release(item);
    }
    while (!(receive(codec, output) instanceof MediaCodec.NeedsInput<O>)) {}
  }

  static <I extends Work, O extends Work> void finish(
      MediaCodec<I, O> codec, List<? extends I> input, Consumer<O> output) {
    feed(codec, input, output);
    codec.drain();
    while (!(receive(codec, output) instanceof MediaCodec.EndOfStream<O>)) {}
  }

  /** Runs a whole stream, and returns what came out. */
  static <I extends Work, O extends Work> List<OutputSummary> finish(
      MediaCodec<I, O> codec, List<? extends I> input) {
    List<OutputSummary> seen = new ArrayList<>();
    finish(codec, input, item -> seen.add(OutputSummary.of(item)));
    return seen;
  }

  private static <O extends Work> MediaCodec.Result<O> receive(
      MediaCodec<?, O> codec, Consumer<O> output) {
    MediaCodec.Result<O> result = codec.receive();
    if (result instanceof MediaCodec.Output<O>(O item)) {
      output.accept(item);
      release(item);
    }
    return result;
  }

  private static void release(Work item) {
    if (item instanceof Frame frame) {
      frame.close();
    }
  }
}
