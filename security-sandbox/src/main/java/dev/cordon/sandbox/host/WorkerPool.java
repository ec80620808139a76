package dev.cordon.sandbox.host;

import dev.cordon.media.MediaException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lends workers to jobs, one job at a time, keeps some warm, and ends those that stall. */
public final class WorkerPool implements AutoCloseable {
  private static final Duration WATCH_INTERVAL = Duration.ofMillis(250);
  private static final Duration SHRINK_AFTER = Duration.ofSeconds(2);
  private static final Duration IDLE_LIMIT = Duration.ofMinutes(1);

  private static final Duration OWN_WORK_PATIENCE = Duration.ofMinutes(10);
  private static final Duration ACTIVE_WITHIN = Duration.ofSeconds(1);

  /**
   * Set while a spare worker is given its dry run, whose sandboxes borrow that one and no other.
   */
  private static final ThreadLocal<@Nullable Worker> IN_DRY_RUN = new ThreadLocal<>();

  private record Idle(Worker worker, long sinceNs) {}

  private final WorkerPolicy policy;
  private final WorkerObserver observer;
  private final MemoryBudget memory;
  private final MemoryClaim usualClaim;
  private final Runnable letMemoryGo;
  private final ExecutorService ioThreads =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("cordon-io-", 1).daemon().factory());
  private final Thread watchdog;

  /**
   * Every worker from its start until it is destroyed. The watchdog destroys any that is neither
   * idle nor busy, so a thread that fails halfway through a change leaks none.
   */
  private final ArrayList<Worker> owned = new ArrayList<>();

  private final List<Idle> idle = new ArrayList<>();
  private final Set<Worker> busy = new HashSet<>();
  private final Set<Worker> retired = new HashSet<>();
  private @Nullable WorkerImage warmImage;
  private Runnable dryRun = () -> {};
  private boolean closed;

  /** The pool closes the budget. */
  public WorkerPool(WorkerPolicy policy, WorkerObserver observer, MemoryBudget memory) {
    this(policy, observer, memory, MemoryClaim.NONE, memory::close);
  }

  private WorkerPool(
      WorkerPolicy policy,
      WorkerObserver observer,
      MemoryBudget memory,
      MemoryClaim usualClaim,
      Runnable letMemoryGo) {
    this.observer = observer;
    this.policy = policy;
    this.memory = memory;
    this.usualClaim = usualClaim;
    this.letMemoryGo = letMemoryGo;
    watchdog = Resilient.repeat("cordon-watchdog", WATCH_INTERVAL, this::watch);
  }

  /**
   * Opens a pool for work of Cordon's own, which waits for its memory as one job would.
   *
   * @param expectedBytes what it needs besides its workers themselves
   * @throws MediaException if the memory does not come in time
   */
  public WorkerPool openBeside(WorkerPolicy own, long expectedBytes) {
    MemoryClaim claim = memory.newClaim();
    try {
      if (claim.awaitTurn(OWN_WORK_PATIENCE) != MemoryClaim.Outcome.GRANTED
          || claim.awaitRoom(expectedBytes, OWN_WORK_PATIENCE) != MemoryClaim.Outcome.GRANTED) {
        throw new MediaException(
            MediaException.Kind.LIMIT, "jobs have all the memory; try again when fewer run");
      }
      return new WorkerPool(own, WorkerObserver.NONE, memory, claim, claim::close);
    } catch (RuntimeException | Error e) {
      claim.close();
      throw e;
    }
  }

  public MemoryBudget memory() {
    return memory;
  }

  /** Names the image of which workers are kept warm, and starts them. */
  public synchronized void keepWarm(WorkerImage image) {
    warmImage = image;
    try {
      topUp();
    } catch (MediaException | OutOfMemoryError e) {
      // Nothing waits for these workers yet. The first job will meet the same fault, and report it.
      Resilient.log("dev.cordon.worker", Level.DEBUG, "no spare worker could start", e);
    }
  }

  /**
   * Names jobs, on input of Cordon's own, that each spare worker runs while it waits, so that its
   * one real job is quick.
   */
  public synchronized void warmSparesBy(Runnable jobs) {
    dryRun = jobs;
  }

  /** Returns the terms of a job that has none of its own. */
  public Loan usualLoan() {
    return Loan.usual(policy, usualClaim);
  }

  /** Lends a worker on the usual terms. */
  public Worker acquire(WorkerImage image) {
    return acquire(image, usualLoan());
  }

  /** Lends a worker, which may still be starting. It must be given to {@link #release}. */
  public synchronized Worker acquire(WorkerImage image, Loan loan) {
    if (closed) {
      throw new MediaException(MediaException.Kind.CANCELLED, "Cordon was closed");
    }
    Worker spare = IN_DRY_RUN.get();
    if (spare != null) {
      if (!spare.image().equals(image)
          || idle.stream().noneMatch(entry -> entry.worker.equals(spare))) {
        throw new MediaException(MediaException.Kind.CANCELLED, "the worker has a real job");
      }
      return spare;
    }
    Optional<Idle> waiting =
        idle.stream()
            .filter(entry -> entry.worker.image().equals(image) && entry.worker.isAlive())
            .filter(entry -> !loan.fresh() || !entry.worker.hasServed())
            .filter(entry -> entry.worker.take(loan.claim()))
            .findFirst();
    waiting.ifPresent(idle::remove);
    Worker worker = waiting.map(Idle::worker).orElseGet(() -> start(image, loan.claim()));
    try {
      busy.add(worker);
      worker.beginJob(loan);
      memory.lookNow();
      if (image.equals(warmImage) && policy.reuse()) {
        keepWarm(image);
      }
    } catch (RuntimeException | Error e) {
      busy.remove(worker);
      throw e;
    }
    return worker;
  }

  private Worker start(WorkerImage image, @Nullable MemoryClaim claim) {
    HeapReserve.require();
    owned.ensureCapacity(owned.size() + 1);
    Worker worker = new Worker(image, policy, ioThreads, observer);
    owned.add(worker);
    worker.footprint().chargeTo(claim);
    memory.add(worker);
    return worker;
  }

  private void destroy(Worker worker) {
    worker.destroy();
    memory.remove(worker);
    synchronized (this) {
      owned.remove(worker);
    }
  }

  /**
   * Ends a worker's job. Its sessions close, and its frames can no longer be read. What a full heap
   * keeps this thread from doing is left to the watchdog.
   */
  public void release(Worker worker) {
    boolean fit = false;
    try {
      if (IN_DRY_RUN.get() != null) {
        return;
      }
      HeapReserve.require();
      fit = policy.reuse() && worker.isAlive() && worker.reset();
    } catch (RuntimeException | Error e) {
      worker.abandon(e);
    }
    try {
      takeBack(worker, fit);
    } catch (OutOfMemoryError e) {
      worker.abandon(e);
    }
  }

  private void takeBack(Worker worker, boolean fit) {
    synchronized (this) {
      retired.remove(worker);
      if (!busy.remove(worker)) {
        return;
      }
      if (fit) {
        idle.addFirst(new Idle(worker, System.nanoTime()));
        worker.footprint().chargeTo(null);
        return;
      }
    }
    destroy(worker);
    synchronized (this) {
      if (worker.image().equals(warmImage)) {
        keepWarm(worker.image());
      }
    }
  }

  /**
   * Ends a lent worker now. Its memory goes once its last frame is closed, or when it is released.
   */
  public synchronized void retire(Worker worker) {
    if (busy.contains(worker)) {
      worker.kill(MediaException.Kind.CANCELLED, "the codec's bundle was replaced");
      retired.add(worker);
    }
  }

  /** Ends the idle workers that no job will want again. */
  public void dropIdle(Predicate<WorkerImage> obsolete) {
    List<Idle> waiting;
    synchronized (this) {
      waiting = List.copyOf(idle);
    }
    for (Idle entry : waiting) {
      if (obsolete.test(entry.worker.image()) && take(entry)) {
        destroy(entry.worker);
      }
    }
  }

  private synchronized boolean take(Idle entry) {
    return idle.remove(entry);
  }

  private void topUp() {
    WorkerImage image = warmImage;
    while (image != null
        && !closed
        && warmCount() < policy.warmCount()
        && memory.hasRoomForSpare()) {
      Worker spare = start(image, null);
      idle.addLast(new Idle(spare, System.nanoTime()));
      Runnable jobs = dryRun;
      ioThreads.execute(
          () -> {
            IN_DRY_RUN.set(spare);
            try {
              jobs.run();
            } finally {
              IN_DRY_RUN.remove();
            }
          });
    }
  }

  /** A busy worker counts if it will come back. */
  private long warmCount() {
    return Stream.concat(
            idle.stream().map(Idle::worker), policy.reuse() ? busy.stream() : Stream.empty())
        .filter(worker -> worker.isAlive() && worker.image().equals(warmImage))
        .count();
  }

  /**
   * Returns how many processors a codec that opens now should keep busy. Streams come and go, so
   * they get twice their share.
   */
  public synchronized int processorShare() {
    int processors = Runtime.getRuntime().availableProcessors();
    long active = busy.stream().filter(worker -> worker.wasAskedWithin(ACTIVE_WITHIN)).count();
    return Math.clamp(2L * processors / Math.max(1, active), 1, policy.codecThreads());
  }

  /** Returns how many processors a codec may keep busy at most. */
  public int codecThreads() {
    return policy.codecThreads();
  }

  /** Returns every worker that has not been destroyed. */
  public synchronized List<Worker> workers() {
    return Stream.concat(busy.stream(), idle.stream().map(Idle::worker)).toList();
  }

  private void watch() {
    // However long the pause took: a host that was paused has not been kept waiting.
    workers().forEach(worker -> worker.enforceLimits(WATCH_INTERVAL));
    takeSurplus().forEach(this::destroy);
    replaceSpares();
  }

  /**
   * Without reuse, a spare's start would slow the job that has just taken the last. It waits for a
   * long job, or the end of a short one.
   */
  private synchronized void replaceSpares() {
    if (warmImage != null && !policy.reuse() && !busy.isEmpty()) {
      keepWarm(warmImage);
    }
  }

  private synchronized List<Worker> takeSurplus() {
    for (Worker spent : retired.stream().filter(Worker::isSpent).toList()) {
      retired.remove(spent);
      busy.remove(spent);
    }
    for (Idle entry : List.copyOf(idle).reversed()) {
      boolean keptWarm =
          entry.worker.image().equals(warmImage) && warmCount() <= policy.warmCount();
      if (!entry.worker.isAlive()
          || (!keptWarm && System.nanoTime() - entry.sinceNs > IDLE_LIMIT.toNanos())) {
        idle.remove(entry);
      } else if (System.nanoTime() - entry.sinceNs > SHRINK_AFTER.toNanos()) {
        entry.worker.shrink();
      }
    }
    List<Worker> surplus = new ArrayList<>(owned);
    surplus.removeAll(workers());
    return surplus;
  }

  /** Ends every worker, busy or not. */
  @Override
  public void close() {
    List<Worker> all;
    synchronized (this) {
      closed = true;
      busy.clear();
      retired.clear();
      idle.clear();
      all = List.copyOf(owned);
    }
    letMemoryGo.run();
    all.forEach(this::destroy);
    // Last, so that it finishes the work if the heap is too full for it now.
    watchdog.interrupt();
    ioThreads.shutdown();
  }
}
