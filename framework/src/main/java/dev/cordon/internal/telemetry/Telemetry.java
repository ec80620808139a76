package dev.cordon.internal.telemetry;

import dev.cordon.Counter;
import dev.cordon.Limit;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.WorkerObserver;
import java.lang.System.Logger.Level;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;

/** What one platform tells its operator. Any thread may call it, and it doesn't block. */
public final class Telemetry implements WorkerObserver {
  /** A trimmed runtime or a container may lack the module. */
  private static final boolean RECORDS =
      ModuleLayer.boot().findModule("jdk.jfr").isPresent() && seesRecorder();

  private final AtomicLongArray counts = new AtomicLongArray(Counter.values().length);
  private final AtomicLong startFailures = new AtomicLong();
  private final JobReports jobs = new JobReports();

  public Telemetry() {
    // A worker that could not even be spawned is known only to its job.
    var unused = jobs.subscribe(job -> job.failureKind().ifPresent(this::noteFailure));
  }

  private static boolean seesRecorder() {
    try {
      Class.forName("jdk.jfr.FlightRecorder", false, Telemetry.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException notImported) {
      return false;
    }
  }

  /** Until a recording has been asked for, not even the events' classes are loaded. */
  private static boolean isRecording() {
    return RECORDS && jdk.jfr.FlightRecorder.isInitialized();
  }

  @SuppressWarnings("EnumOrdinal") // It only indexes this array.
  public long count(Counter counter) {
    return counts.get(counter.ordinal());
  }

  @SuppressWarnings("EnumOrdinal") // It only indexes this array.
  private long add(Counter counter) {
    return counts.incrementAndGet(counter.ordinal());
  }

  public JobReports jobs() {
    return jobs;
  }

  /** Returns how many sandboxes are open. */
  public int runningJobs() {
    // In this order, the difference is never negative.
    long ended = count(Counter.JOBS_ENDED);
    return (int) (count(Counter.JOBS_STARTED) - ended);
  }

  /** Returns a number that grows whenever a worker can't be started. */
  public long startFailures() {
    return startFailures.get();
  }

  private void noteFailure(MediaException.Kind kind) {
    if (kind == MediaException.Kind.SANDBOX) {
      startFailures.incrementAndGet();
    }
  }

  /** Returns what to call when the job ends, with the names of its inputs. */
  public Consumer<String> jobStarted() {
    add(Counter.JOBS_STARTED);
    Consumer<String> event = isRecording() ? RecorderEvents.beginJob() : unused -> {};
    return event.andThen(unused -> add(Counter.JOBS_ENDED));
  }

  @Override
  public void started(int pid) {
    add(Counter.WORKERS_STARTED);
  }

  @Override
  public void failed(int pid, MediaException cause) {
    add(Counter.WORKERS_FAILED);
    noteFailure(cause.kind());
    System.getLogger("dev.cordon").log(Level.INFO, "worker " + pid + ": " + cause.getMessage());
    if (isRecording()) {
      RecorderEvents.workerFailed(pid, cause.kind().name(), cause.getMessage());
    }
  }

  /** A stream has another decoder: at a swap, or else since its own has gone. */
  public void streamMoved(boolean atSwap, String message) {
    add(atSwap ? Counter.STREAMS_MOVED : Counter.STREAMS_RECOVERED);
    System.getLogger("dev.cordon").log(Level.INFO, message);
    if (isRecording()) {
      RecorderEvents.swapped(!atSwap, message);
    }
  }

  public void limitExceeded(Limit limit, String message) {
    add(Counter.LIMITS_EXCEEDED);
    refused(limit.settingName(), message);
  }

  public void bundleRefused(String rules, String message) {
    add(Counter.BUNDLES_REFUSED);
    refused(rules, message);
  }

  private static void refused(String rule, String message) {
    if (isRecording()) {
      RecorderEvents.refused(rule, message);
    }
  }
}
