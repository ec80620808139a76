package dev.cordon.sandbox.host;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.BlockPool;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.os.Child;
import dev.cordon.sandbox.wire.Envelope;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.ProtocolException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One worker, as its host sees it. A thread of its own reads the socket, and hands each message to
 * its session.
 */
public final class Worker {
  private static final Duration RESET_LIMIT = Duration.ofSeconds(1);

  private final WorkerImage image;
  private final WorkerProcess process;
  private final Footprint footprint;
  private final Executor ioThreads;
  private final Runnable burial = this::bury;
  private final Map<Integer, Session> sessions = new ConcurrentHashMap<>();
  private final AtomicInteger lastSessionId = new AtomicInteger(Envelope.CONTROL_SESSION);
  private final CompletableFuture<Worker> ended = new CompletableFuture<>();
  private final Session control;
  private final CompletableFuture<Message.Reply> started;
  private final WorkerObserver observer;
  private volatile WorkerLimits limits;
  private volatile boolean hasServed;
  private volatile boolean singleUse;
  private volatile Duration processorTimeBeforeJob = Duration.ZERO;
  private volatile Duration processorTime = Duration.ZERO;
  private volatile long lastRequestNs;
  private volatile boolean exiting;
  private volatile boolean keepsPages;
  private volatile boolean misbehaved;
  private volatile boolean killedFromOutside;
  private volatile @Nullable MediaException death;
  private volatile boolean abandoned;

  /** Set while the observer has yet to hear of the death. */
  private boolean reportDue;

  /** How the process ended, once it is reaped. Only the reader uses it. */
  private @Nullable String ending;

  Worker(WorkerImage image, WorkerPolicy policy, Executor ioThreads, WorkerObserver observer) {
    this.image = image;
    this.limits = policy.limits();
    this.observer = observer;
    this.ioThreads = task -> ioThreads.execute(() -> runOrAbandon(task));
    this.control = new Session(this, Envelope.CONTROL_SESSION, null);
    sessions.put(Envelope.CONTROL_SESSION, control);
    Thread reader =
        Thread.ofPlatform().name("cordon-worker-reader").daemon().unstarted(this::readUntilEnd);
    this.process = new WorkerProcess(image, policy, this.ioThreads);
    try {
      this.footprint = new Footprint(process);
      this.started = control.send(Message.Command.START);
      observer.started(process.child.pid());
      reader.start();
    } catch (RuntimeException | Error e) {
      process.child.reap();
      process.release();
      throw e;
    }
  }

  public int pid() {
    return process.child.pid();
  }

  /** Returns how much of its memory is resident; 0 once it has ended. */
  public long residentBytes() {
    return process.child.usage().map(Child.Usage::residentBytes).orElse(0L);
  }

  /** Returns whether the kernel says that it is confined. */
  public boolean isConfined() {
    return process.child.isConfined();
  }

  Footprint footprint() {
    return footprint;
  }

  Child child() {
    return process.child;
  }

  /** Returns memory that the host writes and this worker reads. */
  public BlockPool blockPool() {
    return process.blockPool;
  }

  ByteTransfers transfersFor(ByteServer server) {
    return new ByteTransfers(server, process.blockPool);
  }

  /** Returns whether the process is still there to be talked to. */
  public boolean isAlive() {
    return death == null;
  }

  /**
   * Opens a session, whose first request says what it is.
   *
   * @param bytes its input or output, if it has one
   */
  public Session openSession(@Nullable ByteServer bytes) {
    Session session = new Session(this, lastSessionId.incrementAndGet(), bytes);
    sessions.put(session.id(), session);
    MediaException failure = death;
    if (failure != null) {
      session.fail(failure);
    }
    return session;
  }

  /** Has the worker try what it must not be able to do, and returns what worked. */
  public List<String> selfTest(Path folder) {
    return control
        .call(
            new Message.SelfTest(folder.toString(), (int) ProcessHandle.current().pid()),
            Message.Findings.class)
        .lines();
  }

  /** Asks which library runs a codec of one of its bundles. */
  public Optional<String> engineOf(String bundle, String codec) {
    return control
        .call(new Message.NameEngine(bundle, codec), Message.Findings.class)
        .lines()
        .stream()
        .findFirst()
        .map(PlainText::of);
  }

  public WorkerImage image() {
    return image;
  }

  /** Returns whether an operator or the kernel ended it, which says nothing against its code. */
  public boolean wasKilledFromOutside() {
    return killedFromOutside;
  }

  /** Returns whether it has ended, and none of its frames is in use. */
  boolean isSpent() {
    return ended.isDone() && !process.holdsFrames();
  }

  Executor ioThreads() {
    return ioThreads;
  }

  CompletableFuture<Worker> ended() {
    return ended;
  }

  void send(int session, Message message) {
    lastRequestNs = System.nanoTime();
    footprint.noteRequest(lastRequestNs);
    if (isAlive()) {
      try {
        process.connection.send(session, message);
      } catch (Error e) {
        abandon(e);
        throw e;
      }
    }
  }

  void forget(Session session) {
    sessions.remove(session.id());
  }

  /** Keeps the worker from serving another job. */
  public void distrust() {
    misbehaved = true;
  }

  /**
   * Gives the worker up because the host's own work for it has thrown, so that the two may be out
   * of step. This can't fail and takes no session's lock. The watchdog ends the process.
   */
  public void abandon(Throwable cause) {
    if (isAlive()) {
      noteDeath(Resilient.jobFailure(cause), /* atFault= */ true);
    }
    abandoned = true;
  }

  /**
   * Returns why the worker was given up, if it was. Whoever waits for it must look here now and
   * then, since waking a thread can fail on a full heap.
   */
  public @Nullable MediaException whyAbandoned() {
    return abandoned ? death : null;
  }

  private void runOrAbandon(Runnable task) {
    try {
      task.run();
    } catch (Throwable e) {
      abandon(e);
    }
  }

  private void readUntilEnd() {
    try {
      read();
    } catch (Throwable e) {
      abandon(e);
    }
    if (!Resilient.complete(burial)) {
      abandon(new IllegalStateException("a worker could not be reaped"));
    }
    ended.complete(this);
  }

  private void read() {
    try {
      for (Optional<Envelope> next = process.connection.receive();
          next.isPresent() && isAlive();
          next = process.connection.receive()) {
        Envelope envelope = next.get();
        Session session = sessions.get(envelope.session());
        if (session == null) {
          throw new ProtocolException("a message for no session");
        }
        session.receive(envelope.message());
      }
    } catch (MediaException overLimit) {
      kill(overLimit.kind(), overLimit.getMessage());
    } catch (RuntimeException e) {
      brokeProtocol(String.valueOf(e.getMessage()));
    }
  }

  /** Safe to repeat. */
  private void bury() {
    if (ending == null) {
      ending = process.reap();
    }
    // Only SIGKILL can end a sound worker from outside, and is no sign of a broken installation.
    if (isAlive() && ending.endsWith("signal 9")) {
      killedFromOutside = true;
    }
    if (exiting) {
      kill(MediaException.Kind.CANCELLED, "the worker was told to exit");
    } else if (killedFromOutside) {
      kill(
          MediaException.Kind.CRASHED,
          "the codec's worker "
              + ending
              + ", by an operator or since the machine ran out of memory; other jobs are unharmed");
    } else if (started.isDone()) {
      kill(
          MediaException.Kind.CRASHED,
          "the codec's worker "
              + ending
              + "; the file may be damaged or hostile, and other jobs are unharmed");
    } else {
      kill(
          MediaException.Kind.SANDBOX,
          "a worker " + ending + " as it started; 'cordon doctor --verbose' tells more");
    }
    if (abandoned) {
      carryOutDeath();
    }
  }

  /** Ends a worker that has said what no sound one would. */
  public void brokeProtocol(String what) {
    kill(
        MediaException.Kind.CRASHED,
        "the codec's worker sent "
            + PlainText.of(what)
            + ", and was ended; the file may be hostile");
  }

  /**
   * Ends the process, and fails all that waits for it. The first reason given is the one reported.
   */
  void kill(MediaException.Kind kind, String reason) {
    end(new MediaException(kind, reason), /* atFault= */ kind != MediaException.Kind.CANCELLED);
  }

  /** Ends the process because its job is over, which says nothing against the worker. */
  public void abort(MediaException reason) {
    end(reason, /* atFault= */ false);
  }

  private void end(MediaException failure, boolean atFault) {
    if (noteDeath(failure, atFault)) {
      try {
        carryOutDeath();
      } catch (RuntimeException | Error e) {
        abandon(e);
      }
    }
  }

  /** Returns false if it was dead already. */
  private synchronized boolean noteDeath(MediaException failure, boolean atFault) {
    if (death != null) {
      return false;
    }
    death = failure;
    reportDue = atFault;
    return true;
  }

  private synchronized boolean takeReport() {
    boolean due = reportDue;
    reportDue = false;
    return due;
  }

  /** Safe to repeat. */
  private void carryOutDeath() {
    MediaException failure = requireNonNull(death);
    HeapReserve.require();
    process.child.kill();
    try {
      if (takeReport()) {
        observer.failed(pid(), failure);
      }
    } finally {
      sessions.values().forEach(session -> session.fail(failure));
    }
  }

  /**
   * Ends the worker if it is over a limit, and fails a session whose source has dried up. The
   * watchdog calls this.
   */
  void enforceLimits(Duration elapsed) {
    try {
      if (abandoned && !ended.isDone()) {
        carryOutDeath();
      }
      checkLimits(elapsed);
    } catch (OutOfMemoryError e) {
      // The next round will do.
    } catch (RuntimeException | Error e) {
      // A worker must not run unwatched.
      abandon(e);
    }
  }

  private void checkLimits(Duration elapsed) {
    for (Session session : sessions.values()) {
      if (session.isStalledAfter(elapsed, limits.stall())) {
        kill(
            MediaException.Kind.TIMEOUT,
            "the codec made no progress for "
                + limits.stall().toSeconds()
                + " s and was ended; if the file is sound, raise the setting stall-seconds");
      } else if (session.isStarvedAfter(elapsed, limits.sourceStall())) {
        session.fail(
            new MediaException(
                MediaException.Kind.TIMEOUT,
                "no byte of it came for "
                    + limits.sourceStall().toSeconds()
                    + " s; check its sender, or raise the setting source-stall-seconds"));
      }
    }
    Optional<Child.Usage> usage = isAlive() ? process.child.usage() : Optional.empty();
    footprint.note(usage);
    usage.ifPresent(now -> processorTime = now.processorTime());
    usage
        .flatMap(now -> limits.exceededBy(now, processorTimeBeforeJob))
        .ifPresent(excess -> kill(MediaException.Kind.LIMIT, excess));
  }

  /**
   * Frees the pages that the last job left for the next. The worker must be idle, and stay so
   * meanwhile.
   */
  void shrink() {
    if (keepsPages) {
      keepsPages = false;
      process.shrink();
    }
  }

  boolean hasServed() {
    return hasServed;
  }

  /** Returns false if it has ended meanwhile. */
  boolean take(MemoryClaim claim) {
    synchronized (footprint) {
      footprint.chargeTo(claim);
      return isAlive();
    }
  }

  /** Ends it unless a job has it, and frees its shared pages. The pool does the rest later. */
  boolean endIfIdle() {
    synchronized (footprint) {
      if (footprint.claim() != null || !isAlive()) {
        return false;
      }
      kill(MediaException.Kind.CANCELLED, "an idle worker made room for a job");
    }
    shrink();
    return true;
  }

  /** Ends it because all workers together have too much, which says nothing against its code. */
  void endForMemory(String reason) {
    killedFromOutside = true;
    kill(MediaException.Kind.LIMIT, reason);
  }

  void beginJob(Loan loan) {
    limits = loan.applyTo(limits);
    singleUse = loan.fresh();
    hasServed = true;
    keepsPages = true;
    processorTimeBeforeJob = processorTime;
    lastRequestNs = System.nanoTime();
  }

  boolean wasAskedWithin(Duration time) {
    return System.nanoTime() - lastRequestNs < time.toNanos();
  }

  /** Has the worker's JVM exit in good order, and waits for that. */
  public void exit() {
    exiting = true;
    try {
      control.call(Message.Command.EXIT, Message.Done.class);
    } catch (MediaException e) {
      if (isAlive()) {
        throw e;
      }
    }
  }

  /** Ends a job, and returns whether the worker is fit for another. */
  boolean reset() {
    if (singleUse) {
      return false;
    }
    sessions.values().stream().filter(session -> !session.equals(control)).forEach(Session::close);
    if (misbehaved || !started.isDone() || Thread.currentThread().isInterrupted()) {
      return false;
    }
    try {
      Message.Reply reply =
          control.send(Message.Command.RESET).get(RESET_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
      return reply instanceof Message.Size reached
          && sessions.size() == 1
          && !misbehaved
          && process.wipe(reached.sizeBytes());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }

  /**
   * Ends the process and frees its memory. Until this is called, a dead worker's frames stay valid.
   * If it throws, as on a full heap, call it again later.
   */
  void destroy() {
    HeapReserve.require();
    kill(MediaException.Kind.CANCELLED, "the job was closed");
    process.child.kill();
    awaitBurial();
    synchronized (process) {
      process.release();
    }
  }

  /** The reader waits while the heap is full, which may be this very thread's doing. */
  private void awaitBurial() {
    boolean interrupted = false;
    try {
      while (!ended.isDone()) {
        HeapReserve.require();
        try {
          ended.get(Session.RECHECK_INTERVAL_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (ExecutionException | TimeoutException notYet) {
          // Look at the heap again.
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
