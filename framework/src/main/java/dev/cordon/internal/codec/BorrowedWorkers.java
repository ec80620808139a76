package dev.cordon.internal.codec;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.VendorContainer;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.Loan;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.host.WorkerImage;
import dev.cordon.spi.AcceptedFormats;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The workers that one sandbox has borrowed: one for each image, from when it is first needed. */
public final class BorrowedWorkers {
  private final Backend backend;
  private final Loan loan;
  private final Map<WorkerImage, Worker> byImage = new HashMap<>();
  private final Map<Worker, Integer> userCounts = new HashMap<>();

  /** Also those that have ended, for as long as the pool keeps their frames. */
  private final ArrayList<Worker> borrowed = new ArrayList<>();

  private boolean closed;
  private volatile @Nullable MediaException abortReason;

  public BorrowedWorkers(Backend backend, Loan loan) {
    this.backend = backend;
    this.loan = loan;
  }

  /** Returns the worker of the built-in bundles. */
  public Worker software() {
    List<CodecBundle> builtIn = backend.installation().get().builtIn();
    if (builtIn.isEmpty()) {
      throw MediaException.unsupported(
          "Cordon's built-in bundles are missing; add dev.cordon:cordon-built-in to the class path"
              + " or the container");
    }
    return use(backend.images().software(builtIn));
  }

  /** Asks a codec's worker which library runs it. */
  public Optional<String> engineOf(InstalledCodec codec, Installation installation) {
    return use(backend.imageOf(codec.bundle(), installation))
        .engineOf(codec.bundleName(), codec.name());
  }

  /** Returns the worker that reads a source's container. */
  public Worker reading(SourceServer source, AcceptedFormats accepted) {
    Installation installation = backend.installation().get();
    // Without a vendor's container, the host doesn't look at a file at all.
    byte[] head =
        installation.vendorContainers().isEmpty()
            ? new byte[0]
            : source.peek(VendorContainer.HEAD_BYTES);
    installation.vendorContainers().keySet().stream()
        .filter(container -> container.marks(head))
        .findFirst()
        .ifPresent(container -> accepted.require(container.name()));
    return ownerOf(container -> container.marks(head), installation);
  }

  /** Returns the worker that writes a file's container. */
  public Worker writing(Contents contents) {
    String name = contents.format().get(Keys.CONTAINER, "");
    return ownerOf(
        container -> container.name().equals(name) && !container.extension().isEmpty(),
        backend.installation().get());
  }

  private Worker ownerOf(Predicate<VendorContainer> wanted, Installation installation) {
    return installation.vendorContainers().entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .findFirst()
        .map(entry -> use(backend.imageOf(entry.getValue(), installation)))
        .orElseGet(this::software);
  }

  /** Returns a worker, which stays until the sandbox closes, or {@link #stopUsing} lets it go. */
  synchronized Worker use(WorkerImage image) {
    checkOpen();
    Worker worker = byImage.get(image);
    if (worker == null || !worker.isAlive()) {
      borrowed.retainAll(backend.pool().workers());
      // Once the worker is lent, nothing may fail before it is listed.
      borrowed.ensureCapacity(borrowed.size() + 1);
      worker = backend.pool().acquire(image, loan);
      borrowed.add(worker);
      byImage.put(image, worker);
    }
    userCounts.merge(worker, 1, Integer::sum);
    return worker;
  }

  /** Ends a worker that has no user left and no future. Its frames stay valid. */
  synchronized void stopUsing(Worker worker) {
    if (!closed
        && userCounts.computeIfPresent(worker, (unused, count) -> count == 1 ? null : count - 1)
            == null
        && (!worker.isAlive() || !backend.isCurrent(worker.image()))) {
      byImage.remove(worker.image(), worker);
      backend.pool().retire(worker);
    }
  }

  public synchronized void checkOpen() {
    if (closed) {
      throw Failures.closed();
    }
    MediaException reason = abortReason;
    if (reason != null) {
      throw new MediaException(reason.kind(), reason.getMessage());
    }
  }

  /** Ends the workers, fails all that waits for them, and lends no more. Frames stay valid. */
  public void abort(MediaException reason) {
    List<Worker> toEnd;
    synchronized (this) {
      if (closed) {
        return;
      }
      abortReason = reason;
      toEnd = List.copyOf(borrowed);
      // From here on, the pool can't lend them again, even if the job closes first.
      toEnd.forEach(Worker::distrust);
    }
    toEnd.forEach(worker -> worker.abort(reason));
  }

  boolean wereAborted() {
    return abortReason != null;
  }

  public synchronized List<Long> pids() {
    return byImage.values().stream()
        .filter(Worker::isAlive)
        .map(worker -> (long) worker.pid())
        .toList();
  }

  /** Lends no more, and lets no deadline end a worker from now on. */
  public synchronized void close() {
    closed = true;
    byImage.clear();
    userCounts.clear();
  }

  /** Gives up the workers of a job that could not be closed in good order. It doesn't allocate. */
  public synchronized void abandon(Throwable cause) {
    for (int index = 0; index < borrowed.size(); index++) {
      borrowed.get(index).abandon(cause);
    }
  }

  /** Returns the workers to the pool, after {@link #close}. It doesn't allocate. */
  public void giveBack() {
    for (Worker worker = takeLast(); worker != null; worker = takeLast()) {
      backend.pool().release(worker);
    }
  }

  private synchronized @Nullable Worker takeLast() {
    return borrowed.isEmpty() ? null : borrowed.removeLast();
  }
}
