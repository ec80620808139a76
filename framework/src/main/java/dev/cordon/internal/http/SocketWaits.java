package dev.cordon.internal.http;

import dev.cordon.internal.io.BackgroundCall;
import java.io.IOException;
import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.ClosedByInterruptException;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Lets an interrupt or a close end a wait for a server. */
final class SocketWaits {
  private SocketWaits() {}

  /** An interrupt closes the socket that a virtual thread waits on, and no other thread's. */
  static Thread newThread(Runnable task) {
    return Thread.ofVirtual().name("cordon-http").unstarted(task);
  }

  static <T> T call(Callable<T> action) throws IOException {
    return run(new BackgroundCall<>(action));
  }

  /** Runs a task, which another thread may cancel. */
  static <T> T run(FutureTask<T> task) throws IOException {
    newThread(task).start();
    try {
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    } catch (CancellationException e) {
      throw new AsynchronousCloseException();
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new ClosedByInterruptException();
    }
  }
}
