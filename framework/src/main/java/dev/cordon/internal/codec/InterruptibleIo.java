package dev.cordon.internal.codec;

import dev.cordon.Limit;
import dev.cordon.internal.io.BackgroundCall;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.Resilient;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Keeps an application's pipe or stream that blocks from holding a thread that must go on. */
final class InterruptibleIo {
  interface Opener<T> {
    T open() throws IOException;
  }

  private InterruptibleIo() {}

  /** Opening a named pipe waits for its other end, and no interrupt ends that. */
  private static boolean isPipe(Optional<Path> file) {
    return file.filter(path -> Files.exists(path) && !Files.isRegularFile(path)).isPresent();
  }

  /** Opens a file or a stream, on another thread if this one might wait past a limit. */
  static <T extends Closeable> T open(Optional<Path> file, Opener<T> opener, MediaLimits limits)
      throws IOException {
    if (isPipe(file)) {
      Duration patience = limits.seconds(Limit.SOURCE_STALL_SECONDS);
      try {
        return openElsewhere(opener, limits.deadline(), patience);
      } catch (TimeoutException e) {
        throw new IOException(
            "nobody opened its other end for "
                + patience.toSeconds()
                + " s; check that program, or raise the setting source-stall-seconds",
            e);
      }
    }
    return file.isEmpty() && limits.deadline().isSet() ? openRemote(opener, limits) : opener.open();
  }

  /** Opens what may have to wait for a server. */
  static <T extends Closeable> T openRemote(Opener<T> opener, MediaLimits limits)
      throws IOException {
    Duration patience = limits.seconds(Limit.SOURCE_STALL_SECONDS);
    try {
      return openElsewhere(opener, limits.deadline(), patience);
    } catch (TimeoutException e) {
      throw stalled(patience, e);
    }
  }

  private static <T extends Closeable> T openElsewhere(
      Opener<T> opener, Deadline deadline, Duration patience) throws IOException, TimeoutException {
    CompletableFuture<T> opened = new CompletableFuture<>();
    Thread waiter =
        elsewhere(
            () -> {
              try {
                T resource = opener.open();
                if (!opened.complete(resource)) {
                  closeQuietly(resource);
                }
              } catch (IOException | RuntimeException | Error e) {
                opened.completeExceptionally(e);
              }
            });
    try {
      return await(opened, deadline, patience);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw unchecked(e);
    } catch (TimeoutException | MediaException e) {
      if (opened.cancel(false)) {
        waiter.interrupt();
      } else if (opened.state() == Future.State.SUCCESS) {
        closeQuietly(opened.resultNow());
      }
      throw e;
    }
  }

  /** Runs a write that may wait for the application's stream, up to an interrupt or a deadline. */
  static void write(Runnable write, Deadline deadline) {
    run(write, deadline, ChronoUnit.FOREVER.getDuration());
  }

  /** Runs a read that no session watches, and that may wait for the application's source. */
  static void read(Runnable read, MediaLimits limits) {
    run(read, limits.deadline(), limits.seconds(Limit.SOURCE_STALL_SECONDS));
  }

  private static void run(Runnable action, Deadline deadline, Duration patience) {
    BackgroundCall<Object> task = new BackgroundCall<>(Executors.callable(action));
    elsewhere(task);
    try {
      await(task, deadline, patience);
    } catch (ExecutionException e) {
      throw unchecked(e);
    } catch (TimeoutException e) {
      throw stalled(patience, e);
    }
  }

  private static <T> T await(Future<T> task, Deadline deadline, Duration patience)
      throws ExecutionException, TimeoutException {
    try {
      return task.get(
          Math.min(deadline.remainingNs(), TimeUnit.NANOSECONDS.convert(patience)),
          TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      deadline.check();
      throw e;
    } catch (InterruptedException e) {
      throw Failures.interrupted(e);
    }
  }

  private static MediaException stalled(Duration patience, TimeoutException cause) {
    return new MediaException(
        MediaException.Kind.TIMEOUT,
        "it gave no answer for "
            + patience.toSeconds()
            + " s; check its other end, or raise the setting source-stall-seconds",
        cause);
  }

  private static RuntimeException unchecked(ExecutionException wrapper) {
    if (wrapper.getCause() instanceof OutOfMemoryError full) {
      throw full;
    }
    return wrapper.getCause() instanceof RuntimeException failure
        ? failure
        : new CompletionException(wrapper.getCause());
  }

  /** Many streams can't be closed until the call that another thread is in has returned. */
  static void close(Closeable resource, boolean inUse) {
    if (inUse) {
      elsewhere(() -> Resilient.complete(() -> closeQuietly(resource)));
    } else {
      closeQuietly(resource);
    }
  }

  private static void closeQuietly(Closeable resource) {
    try {
      resource.close();
    } catch (IOException e) {
      System.getLogger("dev.cordon").log(Level.DEBUG, "could not close an input or an output", e);
    }
  }

  private static Thread elsewhere(Runnable task) {
    return Thread.ofPlatform().name("cordon-io-wait").daemon().start(task);
  }
}
