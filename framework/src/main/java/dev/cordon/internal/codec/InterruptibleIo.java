package dev.cordon.internal.codec;

import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Keeps an application's pipe or stream that blocks from holding a thread that must go on. */
final class InterruptibleIo {
  interface Opener<T> {
    T open() throws IOException;
  }

  private InterruptibleIo() {}

  /**
   * Opening a named pipe waits for its other end, and no interrupt ends that. So another thread
   * waits.
   */
  static <T extends Closeable> T open(Optional<Path> file, Opener<T> opener, Duration limit)
      throws IOException {
    if (file.filter(path -> Files.exists(path) && !Files.isRegularFile(path)).isEmpty()) {
      return opener.open();
    }
    CompletableFuture<T> opened = new CompletableFuture<>();
    elsewhere(
        () -> {
          try {
            T resource = opener.open();
            if (!opened.complete(resource)) {
              closeQuietly(resource);
            }
          } catch (IOException | RuntimeException e) {
            opened.completeExceptionally(e);
          }
        });
    try {
      return opened.get(limit.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    } catch (TimeoutException e) {
      abandon(opened);
      throw new IOException(
          "nobody opened its other end for "
              + limit.toSeconds()
              + " s; check that program, or raise the setting source-stall-seconds",
          e);
    } catch (InterruptedException e) {
      abandon(opened);
      throw Failures.interrupted(e);
    }
  }

  private static void abandon(CompletableFuture<? extends Closeable> opened) {
    if (!opened.cancel(false) && opened.state() == Future.State.SUCCESS) {
      closeQuietly(opened.resultNow());
    }
  }

  /**
   * Runs a write that may wait for the application's stream, and gives up waiting for it at an
   * interrupt.
   */
  static void interruptibly(Runnable write) {
    FutureTask<Void> task = new FutureTask<>(write, null);
    elsewhere(task);
    try {
      task.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new CompletionException(e.getCause());
    } catch (InterruptedException e) {
      throw Failures.interrupted(e);
    }
  }

  /** Many streams can't be closed until the call that another thread is in has returned. */
  static void close(Closeable resource, boolean inUse) {
    if (inUse) {
      elsewhere(() -> closeQuietly(resource));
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

  private static void elsewhere(Runnable task) {
    Thread.ofPlatform().name("cordon-io-wait").daemon().start(task);
  }
}
