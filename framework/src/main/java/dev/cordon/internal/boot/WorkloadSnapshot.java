package dev.cordon.internal.boot;

import dev.cordon.Workload;
import dev.cordon.sandbox.host.MemoryBudget;
import dev.cordon.sandbox.host.Worker;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** A platform's jobs, workers and memory at one moment. */
record WorkloadSnapshot(
    int runningJobs,
    int waitingJobs,
    int busyWorkers,
    int idleWorkers,
    long memoryUsedBytes,
    OptionalLong memoryBudgetBytes)
    implements Workload {

  static Workload of(Components platform) {
    Set<Long> lent = platform.activity.busyWorkerPids();
    List<Worker> alive =
        platform.workers.pool().workers().stream().filter(Worker::isAlive).toList();
    int busy = (int) alive.stream().filter(worker -> lent.contains((long) worker.pid())).count();
    MemoryBudget.Status memory = platform.workers.pool().memory().status();
    return new WorkloadSnapshot(
        platform.events.telemetry.runningJobs(),
        memory.waitingJobs(),
        busy,
        alive.size() - busy,
        memory.usedBytes(),
        memory.budgetBytes());
  }
}
