package dev.cordon.internal.job.stage;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.Work;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Lends a codec's output to the next stage, and fails {@code done} if the codec fails. */
public record CodecStage<O extends Work>(
    Consumer<O> next, Runnable onEnd, CompletableFuture<?> done) implements MediaCodec.Callback<O> {
  /** Returns an end for several stages to share, the last of which completes {@code done}. */
  public static Runnable lastOf(int count, CompletableFuture<?> done) {
    AtomicInteger running = new AtomicInteger(count);
    return () -> {
      if (running.decrementAndGet() == 0) {
        done.complete(null);
      }
    };
  }

  @Override
  @SuppressWarnings("try") // A resource is only there to be closed.
  public void onOutput(O item) {
    try (Frame unused = item instanceof Frame frame ? frame : null) {
      next.accept(item);
    }
  }

  @Override
  public void onEndOfStream() {
    onEnd.run();
  }

  @Override
  public void onError(RuntimeException failure) {
    done.completeExceptionally(failure);
  }
}
