package dev.cordon.internal.admission.trial;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.Work;
import java.util.Iterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs input through a codec, from one thread. */
final class CodecDriver {
  private CodecDriver() {}

  /**
   * Runs to the end of the stream, or until {@code output} returns false. Frames are closed here,
   * those that go in and those that come out.
   */
  static <I extends Work, O extends Work> void run(
      MediaCodec<I, O> codec, Iterator<? extends I> input, Predicate<O> output) {
    I waiting = null;
    try {
      for (boolean more = true; more; ) {
        while (waiting != null || input.hasNext()) {
          waiting = waiting == null ? input.next() : waiting;
          if (!codec.offer(waiting)) {
            break;
          }
          release(waiting);
          waiting = null;
        }
        if (waiting == null) {
          codec.drain();
        }
        MediaCodec.Result<O> result = codec.receive();
        if (result instanceof MediaCodec.Output<O>(O item)) {
          more = output.test(item);
          release(item);
        } else {
          more = !(result instanceof MediaCodec.EndOfStream<O>);
        }
      }
    } finally {
      release(waiting);
    }
  }

  private static void release(@Nullable Work item) {
    if (item instanceof Frame frame) {
      frame.close();
    }
  }
}
