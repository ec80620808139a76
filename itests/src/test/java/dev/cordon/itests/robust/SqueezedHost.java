package dev.cordon.itests.robust;

import dev.cordon.CodecEvent;
import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.JobLimits;
import dev.cordon.Limit;
import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.media.MediaException;
import dev.cordon.media.VideoFrame;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Collectors;

/**
 * An application that runs out of heap or of threads for a while, and whose logger throws. It then
 * prints a line for each thing that still works. Its arguments are {@code heap} or {@code threads},
 * how many times it runs out while jobs run, and a folder for outputs.
 */
public final class SqueezedHost {
  static final String AWAITS_INSTALL = "awaits an install";

  private static final int MAX_JOBS = 8;
  private static final long SQUEEZE_NS = 800_000_000;
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Logger LOG = Logger.getLogger("dev.cordon");

  private final Cordon cordon;
  private final boolean ofHeap;
  private final AtomicInteger failedJobs = new AtomicInteger();
  private volatile Object[] ballast = {};
  private volatile boolean jobsWanted = true;

  private SqueezedHost(Cordon cordon, boolean ofHeap) {
    this.cordon = cordon;
    this.ofHeap = ofHeap;
  }

  public static void main(String[] arguments) throws Exception {
    breakLogging();
    Settings settings =
        Settings.fromEnvironment().withAutoPrepare(false).with(Limit.MAX_JOBS, MAX_JOBS);
    try (Cordon cordon = Cordon.start(settings)) {
      CountDownLatch installed = new CountDownLatch(1);
      cordon.subscribe(
          event -> {
            if (event.kind() == CodecEvent.Kind.INSTALLED) {
              installed.countDown();
            }
          });
      SqueezedHost host = new SqueezedHost(cordon, arguments[0].equals("heap"));
      host.squeeze(() -> {});
      host.squeezeJobs(Integer.parseInt(arguments[1]), Path.of(arguments[2]));
      host.checkForLeaks();
      System.out.println(AWAITS_INSTALL);
      host.stallAWorker();
      System.out.println("a new job read " + host.countFrames() + " frames");
      say("the install was noticed", installed.await(PATIENCE.toSeconds(), TimeUnit.SECONDS));
      host.passADeadline();
    }
    say("no process is left", children().isEmpty());
  }

  private static void breakLogging() {
    LOG.setLevel(Level.ALL);
    LOG.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            throw new LinkageError("the logger is broken");
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }

  /** Runs an action while nothing is left. It may fail, but must return. */
  private void squeeze(Runnable meanwhile) {
    CountDownLatch over = new CountDownLatch(1);
    // Linked now, since that takes heap.
    sleep(1);
    if (ofHeap) {
      fillHeap();
    } else {
      useAllThreads(over);
    }
    try {
      meanwhile.run();
    } catch (Throwable expected) {
      failedJobs.incrementAndGet();
    }
    sleep(SQUEEZE_NS);
    ballast = null;
    over.countDown();
    sleep(SQUEEZE_NS / 4);
  }

  private void fillHeap() {
    for (int length = 1 << 16; length > 0; ) {
      try {
        Object[] more = new Object[length];
        more[0] = ballast;
        ballast = more;
      } catch (Throwable full) {
        length /= 16;
      }
    }
  }

  private static void useAllThreads(CountDownLatch over) {
    try {
      while (true) {
        Thread.ofPlatform().start(() -> holdUntil(over));
      }
    } catch (OutOfMemoryError noThread) {
      // That was the last.
    }
  }

  private static void holdUntil(CountDownLatch over) {
    try {
      over.await();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private void squeezeJobs(int times, Path folder) throws InterruptedException {
    Destination output = Destination.replacing(folder.resolve("out.flac"));
    List<Runnable> jobs =
        List.of(
            this::countFrames,
            () -> cordon.thumbnail(Product.SAMPLE).size(64).toImage(),
            () -> cordon.transcode(Source.of(Product.SAMPLE), output).runAsync().join());
    jobs.forEach(Runnable::run);
    List<Thread> callers =
        jobs.stream().map(job -> Thread.ofPlatform().daemon().start(() -> repeat(job))).toList();
    for (int time = 0; time < times; time++) {
      // The thread that waits for this job is also the one that could free the heap.
      FrameReader<VideoFrame> video = cordon.readVideo(Product.SAMPLE);
      squeeze(
          () -> {
            try (video) {
              video.forEach(unused -> {});
            }
          });
      video.close();
    }
    jobsWanted = false;
    boolean ended = true;
    for (Thread caller : callers) {
      ended &= caller.join(PATIENCE);
    }
    say("some jobs failed", failedJobs.get() > 0);
    say("no job hangs", ended);
  }

  private void repeat(Runnable job) {
    while (jobsWanted) {
      try {
        job.run();
      } catch (Throwable expected) {
        failedJobs.incrementAndGet();
        sleep(SQUEEZE_NS / 8);
      }
    }
  }

  private int countFrames() {
    AtomicInteger count = new AtomicInteger();
    try (FrameReader<VideoFrame> video = cordon.readVideo(Product.SAMPLE)) {
      video.forEach(unused -> count.incrementAndGet());
    }
    return count.get();
  }

  private void checkForLeaks() {
    say(
        "every job has ended",
        comesTrue(() -> cordon.count(Counter.JOBS_STARTED) == cordon.count(Counter.JOBS_ENDED)));
    List<Sandbox> all = new ArrayList<>();
    while (all.size() < MAX_JOBS) {
      all.add(cordon.openSandbox());
    }
    // Idle workers are lent first, so a process that none of these jobs gets was lost.
    List<Long> lent = new ArrayList<>();
    for (Sandbox sandbox : all) {
      if (!lent.containsAll(children())) {
        sandbox.openExtractor(Product.SAMPLE);
        lent.addAll(sandbox.workerPids());
      }
    }
    say("no worker is lost", comesTrue(() -> lent.containsAll(children())));
    all.forEach(Sandbox::close);
  }

  private void stallAWorker() {
    try (Sandbox sandbox = cordon.openSandbox(JobLimits.DEFAULT.with(Limit.STALL_SECONDS, 3))) {
      MediaExtractor extractor = sandbox.openExtractor(Product.SAMPLE);
      Run.of("sh", "-c", "kill -STOP " + sandbox.workerPids().getFirst());
      extractor.select(extractor.tracks());
      extractor.read();
    } catch (MediaException e) {
      System.out.println("a stalled worker failed with " + e.kind());
    }
  }

  /** The time runs out during the squeeze, and nothing waits for the worker. */
  private void passADeadline() {
    try (Sandbox sandbox =
        cordon.openSandbox(JobLimits.DEFAULT.withTimeout(Duration.ofSeconds(2)))) {
      try {
        sandbox.openExtractor(Product.SAMPLE);
      } catch (MediaException e) {
        // On a slow machine the time can run out this early.
        say("a deadline ended its worker", e.kind() == MediaException.Kind.TIMEOUT);
        return;
      }
      List<Long> pids = sandbox.workerPids();
      squeeze(() -> sleep(2 * SQUEEZE_NS));
      say("a deadline ended its worker", comesTrue(() -> Collections.disjoint(children(), pids)));
    }
  }

  private static Set<Long> children() {
    return ProcessHandle.current().children().map(ProcessHandle::pid).collect(Collectors.toSet());
  }

  private static boolean comesTrue(BooleanSupplier condition) {
    long startNs = System.nanoTime();
    while (!condition.getAsBoolean() && System.nanoTime() - startNs < PATIENCE.toNanos()) {
      // A job that failed before it could be closed is left to the collector.
      System.gc();
      sleep(SQUEEZE_NS / 8);
    }
    return condition.getAsBoolean();
  }

  private static void sleep(long durationNs) {
    long endNs = System.nanoTime() + durationNs;
    do {
      LockSupport.parkNanos(endNs - System.nanoTime());
    } while (System.nanoTime() - endNs < 0);
  }

  private static void say(String claim, boolean holds) {
    System.out.println((holds ? "" : "NOT SO: ") + claim);
  }
}
