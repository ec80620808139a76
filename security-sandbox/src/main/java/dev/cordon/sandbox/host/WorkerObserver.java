package dev.cordon.sandbox.host;

import dev.cordon.media.MediaException;

/** Told of workers' lives. It must not block. */
public interface WorkerObserver {
  /** Ignores everything. */
  WorkerObserver NONE = new WorkerObserver() {};

  default void started(int pid) {}

  /** A worker died or was ended, and its job did not ask for that. */
  default void failed(int pid, MediaException cause) {}
}
