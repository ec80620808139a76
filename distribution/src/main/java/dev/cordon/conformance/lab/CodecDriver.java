package dev.cordon.conformance.lab;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.Work;
import java.util.function.Consumer;

/**
 * Feeds a codec from one thread. A frame that comes out is closed once the consumer has seen it.
 */
public record CodecDriver<I extends Work, O extends Work>(
    MediaCodec<I, O> codec, Consumer<O> output) {
  public void feed(I input) {
    while (!codec.offer(input)) {
      collect();
    }
  }

  public void finish() {
    codec.drain();
    boolean more = true;
    while (more) {
      more = collect();
    }
  }

  @SuppressWarnings("try") // A resource is only there to be closed.
  private boolean collect() {
    MediaCodec.Result<O> result = codec.receive();
    if (result instanceof MediaCodec.Output<O>(O item)) {
      try (Frame unused = item instanceof Frame frame ? frame : null) {
        output.accept(item);
      }
    }
    return !(result instanceof MediaCodec.EndOfStream<O>);
  }
}
