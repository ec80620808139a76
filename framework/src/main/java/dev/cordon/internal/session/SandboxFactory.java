package dev.cordon.internal.session;

import dev.cordon.JobLimits;
import dev.cordon.Limit;
import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.FormatPolicy;
import dev.cordon.internal.codec.MediaLimits;
import dev.cordon.sandbox.host.HeapReserve;
import dev.cordon.sandbox.host.MemoryClaim;
import dev.cordon.spi.AcceptedFormats;
import java.lang.ref.Cleaner;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * The sandboxes that are open on one platform. It bounds them, and ends those that were dropped
 * without a close.
 */
public final class SandboxFactory {
  private final Backend backend;
  private final MediaLimits limits;
  private final FormatPolicy formats;
  private final Semaphore room;
  private @Nullable Cleaner cleaner;

  public SandboxFactory(Backend backend, MediaLimits limits) {
    this.backend = backend;
    this.limits = limits;
    this.formats = new FormatPolicy(limits.settings());
    this.room = new Semaphore(limits.settings().get(Limit.MAX_JOBS));
  }

  /** Returns what a sandbox that opens now may read. */
  public AcceptedFormats acceptedFormats() {
    return formats.among(backend.installation().get());
  }

  public WorkerSandbox open(JobLimits own) {
    // Better here than in the initializer of a class that the job is the first to use.
    HeapReserve.require();
    MediaLimits ofJob = limits.forJob(own);
    AcceptedFormats accepted = acceptedFormats();
    Cleaner collector = cleaner();
    MemoryClaim claim = backend.pool().memory().newClaim();
    JobMemory memory = new JobMemory(claim, ofJob);
    Runnable freeSlot =
        () -> {
          claim.close();
          room.release();
        };
    Runnable nothing = () -> {};
    // A job in the queue is not open yet, and so takes no slot.
    memory.awaitTurn();
    if (!room.tryAcquire()) {
      claim.close();
      throw limits.refusal(Limit.MAX_JOBS, "one more sandbox or reader would be open", "at once");
    }
    SandboxResources resources = null;
    try {
      resources =
          new SandboxResources(
              backend, ofJob.loan(claim), limits.telemetry().jobStarted(), freeSlot);
      WorkerSandbox sandbox = new WorkerSandbox(backend, ofJob, accepted, resources, memory);
      resources.releaseWhenUnreachable(collector, sandbox);
      resources.abortAt(ofJob.deadline());
      return sandbox;
    } catch (RuntimeException | Error e) {
      if (resources == null) {
        freeSlot.run();
      } else {
        resources.release(nothing);
      }
      throw e;
    }
  }

  private synchronized Cleaner cleaner() {
    if (cleaner == null) {
      cleaner = Cleaner.create();
    }
    return cleaner;
  }
}
