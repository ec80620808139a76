package dev.cordon;

import java.time.Duration;
import java.util.Optional;

/** The deadline and the limits of one job, in place of the platform's. Immutable. */
public final class JobLimits {
  /** No deadline, and the platform's limits. */
  public static final JobLimits DEFAULT = new JobLimits(Optional.empty());

  private final Optional<Duration> timeout;

  private JobLimits(Optional<Duration> timeout) {
    this.timeout = timeout;
  }

  /** Ends the job once it has run this long, by the wall clock. */
  public JobLimits withTimeout(Duration length) {
    return new JobLimits(Optional.of(length));
  }

  /** Adds what others set, in place of what these set for the same. */
  public JobLimits with(JobLimits others) {
    return new JobLimits(others.timeout.or(() -> timeout));
  }

  /** Returns how long the job may run. */
  public Optional<Duration> timeout() {
    return timeout;
  }
}
