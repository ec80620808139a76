package dev.cordon;

import java.util.OptionalLong;
import org.osgi.annotation.versioning.ProviderType;

/** How busy a platform was at one moment; see {@link Cordon#workload()}. */
@ProviderType
public interface Workload {
  /** Returns the jobs that have started and not ended. Open readers and writers are among them. */
  int runningJobs();

  /** Returns the jobs that wait in the queue. */
  int waitingJobs();

  /** Returns the workers that a job has now. */
  int busyWorkers();

  /** Returns the workers that wait for a job. */
  int idleWorkers();

  /** Returns the memory that the workers use, shared frames included. */
  long memoryUsedBytes();

  /** Returns the memory that all workers together may use, or nothing if that has no bound. */
  OptionalLong memoryBudgetBytes();
}
