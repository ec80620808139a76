package dev.cordon.spring;

import dev.cordon.Cordon;
import dev.cordon.Workload;
import java.time.Duration;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.SmartLifecycle;

/**
 * Holds up the shutdown until no job runs or waits. Spring bounds that by its timeout for a phase,
 * and then closes the platform, which ends the remaining jobs and every worker.
 */
final class GracefulShutdown implements SmartLifecycle, DisposableBean {
  /** Higher phases stop first. Web servers and task executors, which start jobs, have those. */
  private static final int PHASE = 0;

  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

  private final Cordon cordon;
  private volatile boolean running;
  private volatile boolean destroyed;

  GracefulShutdown(Cordon cordon) {
    this.cordon = cordon;
  }

  @Override
  public void start() {
    running = true;
  }

  @Override
  public void stop() {
    running = false;
  }

  @Override
  public void stop(Runnable done) {
    stop();
    Thread.ofPlatform().name("cordon-shutdown").daemon().start(() -> awaitJobs(done));
  }

  private void awaitJobs(Runnable done) {
    try {
      // Twice in a row, since a caller may be between two jobs.
      for (int idlePolls = 0; idlePolls < 2 && !destroyed; ) {
        Thread.sleep(POLL_INTERVAL);
        Workload now = cordon.workload();
        idlePolls = now.runningJobs() + now.waitingJobs() == 0 ? idlePolls + 1 : 0;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      done.run();
    }
  }

  @Override
  public boolean isRunning() {
    return running;
  }

  /** Spring's test framework pauses the contexts that it keeps, and need not wait for that. */
  @Override
  public boolean isPauseable() {
    return false;
  }

  @Override
  public int getPhase() {
    return PHASE;
  }

  @Override
  public void destroy() {
    destroyed = true;
  }
}
