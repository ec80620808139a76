package dev.cordon.internal.session;

import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.BorrowedWorkers;
import dev.cordon.internal.codec.Deadline;
import dev.cordon.sandbox.host.Loan;
import dev.cordon.sandbox.host.PlainText;
import dev.cordon.sandbox.host.Worker;
import java.lang.System.Logger.Level;
import java.lang.ref.Cleaner;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * What a sandbox holds outside the heap. Nothing here leads back to the sandbox, so it can be
 * released when that is lost.
 */
final class SandboxResources {
  private static final int MAX_NAMES = 8;

  final BorrowedWorkers workers;
  private final Backend backend;
  private final Consumer<String> onEnd;
  private final Set<Runnable> fileClosers = ConcurrentHashMap.newKeySet();
  private final List<String> inputs = new CopyOnWriteArrayList<>();
  private final AtomicBoolean released = new AtomicBoolean();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile Cleaner.Cleanable registration = () -> {};
  private volatile Runnable stopTimer = () -> {};

  /** {@code onEnd} is given the names of the job's inputs. */
  SandboxResources(Backend backend, Loan loan, Consumer<String> onEnd) {
    this.backend = backend;
    this.workers = new BorrowedWorkers(backend, loan);
    this.onEnd = onEnd;
  }

  void releaseWhenUnreachable(Cleaner cleaner, Object owner) {
    registration =
        cleaner.register(
            owner,
            () -> {
              if (release(() -> {})) {
                System.getLogger("dev.cordon")
                    .log(
                        Level.WARNING,
                        "a reader or a sandbox of "
                            + inputs
                            + " was never closed; use try-with-resources");
              }
            });
  }

  /** Ends the workers when the time has come, whether or not anything waits for them. */
  void abortAt(Deadline deadline) {
    if (deadline.isSet()) {
      stopTimer =
          Thread.ofPlatform().name("cordon-deadline").daemon().start(() -> time(deadline))
              ::interrupt;
    }
  }

  private void time(Deadline deadline) {
    try {
      Thread.sleep(Duration.ofNanos(deadline.remainingNs()));
      workers.abort(deadline.failure());
    } catch (InterruptedException endedInTime) {
      // The thread's work is over.
    }
  }

  void noteInput(String name) {
    if (inputs.size() < MAX_NAMES) {
      inputs.add(PlainText.of(name));
    }
  }

  /** Returns what to run once the file has been closed in the ordinary way. */
  Runnable hold(Runnable closeFile) {
    fileClosers.add(closeFile);
    return () -> fileClosers.remove(closeFile);
  }

  void whenReleased(Runnable action) {
    var unused = ended.thenRun(action);
  }

  /** Gives all back, once {@code closeSessions} has run. Returns false if that was done before. */
  boolean release(Runnable closeSessions) {
    if (!released.compareAndSet(false, true)) {
      return false;
    }
    try {
      stopTimer.run();
      List<Worker> borrowed = workers.close();
      closeSessions.run();
      fileClosers.forEach(Runnable::run);
      borrowed.forEach(backend.pool()::release);
    } finally {
      onEnd.accept(String.join(", ", inputs));
      registration.clean();
      ended.complete(true);
    }
    return true;
  }
}
