package dev.cordon.internal.job;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Runs a job on a thread of its own. */
final class AsyncJob {
  private AsyncJob() {}

  static <T> CompletableFuture<T> start(Supplier<T> job) {
    return CompletableFuture.supplyAsync(job, Thread.ofPlatform().name("cordon-job")::start);
  }
}
