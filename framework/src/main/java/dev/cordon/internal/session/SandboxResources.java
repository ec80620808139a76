package dev.cordon.internal.session;

import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.BorrowedWorkers;
import dev.cordon.internal.codec.Deadline;
import dev.cordon.sandbox.host.HeapReserve;
import dev.cordon.sandbox.host.Loan;
import dev.cordon.sandbox.host.PlainText;
import dev.cordon.sandbox.host.Resilient;
import java.lang.System.Logger.Level;
import java.lang.ref.Cleaner;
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
  private final Consumer<String> onEnd;
  private final Runnable freeSlot;
  private final Set<Runnable> fileClosers = ConcurrentHashMap.newKeySet();
  private final List<String> inputs = new CopyOnWriteArrayList<>();
  private final AtomicBoolean released = new AtomicBoolean();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private final AtomicBoolean isReportDue = new AtomicBoolean(true);
  private volatile boolean isHalfReleased;
  private volatile Cleaner.Cleanable registration = () -> {};
  private volatile Runnable stopTimer = () -> {};

  /**
   * Creates the resources of one job.
   *
   * @param onEnd is given the names of the job's inputs
   * @param freeSlot lets another job start; it runs once, and must not allocate
   */
  SandboxResources(Backend backend, Loan loan, Consumer<String> onEnd, Runnable freeSlot) {
    this.workers = new BorrowedWorkers(backend, loan);
    this.onEnd = onEnd;
    this.freeSlot = freeSlot;
  }

  void releaseWhenUnreachable(Cleaner cleaner, Object owner) {
    Runnable lastWill = this::releaseLost;
    registration =
        cleaner.register(
            owner,
            () -> {
              // After an ordinary close, this runs on the application's thread.
              if (!ended.isDone()) {
                Resilient.complete(lastWill);
              }
            });
  }

  private void releaseLost() {
    if (release(() -> {})) {
      Resilient.log(
          "dev.cordon",
          Level.WARNING,
          "a reader or a sandbox of " + inputs + " was never closed; use try-with-resources",
          null);
    }
  }

  /** Ends the workers when the time has come, whether or not anything waits for them. */
  void abortAt(Deadline deadline) {
    if (deadline.isSet()) {
      Runnable abort = () -> workers.abort(deadline.failure());
      Thread timer =
          Thread.ofPlatform()
              .name("cordon-deadline")
              .daemon()
              .unstarted(
                  () -> {
                    if (Resilient.pause(deadline.remainingNs())) {
                      Resilient.complete(abort);
                    }
                  });
      stopTimer = timer::interrupt;
      timer.start();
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

  /**
   * Gives all back, once {@code closeSessions} has run. Returns false if that was done before. On a
   * full heap only the workers and the slot go back, and the rest at the next call.
   */
  boolean release(Runnable closeSessions) {
    if (!released.compareAndSet(false, true)) {
      if (isHalfReleased) {
        finish();
      }
      return false;
    }
    try {
      workers.close();
      stopTimer.run();
      HeapReserve.require();
      closeSessions.run();
    } catch (Error e) {
      workers.abandon(e);
      throw e;
    } finally {
      giveBack();
    }
    return true;
  }

  private void giveBack() {
    try {
      closeFiles();
    } finally {
      try {
        workers.giveBack();
      } finally {
        freeSlot.run();
        isHalfReleased = true;
      }
    }
    finish();
  }

  private void closeFiles() {
    HeapReserve.require();
    for (Runnable closer : List.copyOf(fileClosers)) {
      closer.run();
      fileClosers.remove(closer);
    }
  }

  private void finish() {
    closeFiles();
    String names = String.join(", ", inputs);
    if (isReportDue.getAndSet(false)) {
      onEnd.accept(names);
    }
    isHalfReleased = false;
    ended.complete(true);
    registration.clean();
  }
}
