package dev.cordon.internal.session;

import dev.cordon.Limit;
import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.MediaLimits;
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
  private final Semaphore room;
  private @Nullable Cleaner cleaner;

  public SandboxFactory(Backend backend, MediaLimits limits) {
    this.backend = backend;
    this.limits = limits;
    this.room = new Semaphore(limits.settings().get(Limit.MAX_JOBS));
  }

  public WorkerSandbox open() {
    if (!room.tryAcquire()) {
      throw limits.refusal(Limit.MAX_JOBS, "one more sandbox or reader would be open", "at once");
    }
    SandboxResources resources =
        new SandboxResources(
            backend, limits.telemetry().jobStarted().andThen(unused -> room.release()));
    WorkerSandbox sandbox = new WorkerSandbox(backend, limits, resources);
    resources.releaseWhenUnreachable(cleaner(), sandbox);
    return sandbox;
  }

  private synchronized Cleaner cleaner() {
    if (cleaner == null) {
      cleaner = Cleaner.create();
    }
    return cleaner;
  }
}
