package dev.cordon.sandbox.host;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.memory.Mapping;
import dev.cordon.sandbox.memory.ReusedMemory;
import dev.cordon.sandbox.memory.SharedBlockPool;
import dev.cordon.sandbox.os.Child;
import dev.cordon.sandbox.os.OperatingSystem;
import dev.cordon.sandbox.os.OsException;
import dev.cordon.sandbox.os.Restrictions;
import dev.cordon.sandbox.os.SharedMemory;
import dev.cordon.sandbox.wire.BlockLedger;
import dev.cordon.sandbox.wire.Connection;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executor;

/** The operating system's side of one worker: its process, socket, log and shared memory. */
final class WorkerProcess {

  private static final String WAY_OUT =
      " To run with crash isolation alone, set CORDON_CONFINEMENT=off.";

  final Connection connection;
  final SharedBlockPool blockPool;
  final Child child;
  private final BlockLedger ledger;
  private final Deque<Runnable> cleanUps = new ArrayDeque<>();
  private final SharedMemory workerFile;
  private final SharedMemory hostFile;
  private final ReusedMemory workerFrames;
  private final ReusedMemory hostFrames;
  private final WorkerLog log;

  /**
   * Spawns a worker.
   *
   * @throws MediaException of kind {@code SANDBOX} if that can't be done as the policy demands
   */
  WorkerProcess(WorkerImage image, WorkerPolicy policy, Executor ioThreads) {
    OperatingSystem system = OperatingSystem.current();
    checkPlatform(system, policy, image);
    try {
      long sizeBytes = policy.limits().memoryBytes();
      workerFile = system.createSharedMemory("cordon-worker-frames", sizeBytes);
      cleanUps.push(workerFile::close);
      hostFile = system.createSharedMemory("cordon-host-frames", sizeBytes);
      cleanUps.push(hostFile::close);
      workerFrames = new ReusedMemory(workerFile);
      cleanUps.push(workerFrames::close);
      hostFrames = new ReusedMemory(hostFile);
      cleanUps.push(hostFrames::close);
      Mapping workers = new Mapping(workerFile.map(/* writable= */ false), /* guarded= */ true);
      cleanUps.push(workers::close);
      blockPool =
          new SharedBlockPool(new Mapping(hostFile.map(/* writable= */ true), /* guarded= */ true));
      cleanUps.push(blockPool.mapping()::close);
      ledger = new BlockLedger(blockPool, workers);

      OperatingSystem.SpawnedWorker spawned =
          system.spawnWorker(
              WorkerJvm.command(image, policy), restrictions(image, policy), workerFile, hostFile);
      child = spawned.process();
      log = new WorkerLog(child.output());
      connection =
          Connection.toWorker(spawned.socket(), ledger, policy.limits().packetBytes(), ioThreads);
      cleanUps.push(connection::close);
    } catch (IOException | OsException e) {
      release();
      throw new MediaException(
          MediaException.Kind.SANDBOX,
          "could not start a worker ("
              + e.getMessage()
              + "); 'cordon doctor' tells more."
              + (policy.confined() ? WAY_OUT : ""),
          e);
    }
  }

  private static void checkPlatform(
      OperatingSystem system, WorkerPolicy policy, WorkerImage image) {
    Optional<String> obstacle = system.whyUnsupported();
    if (obstacle.isEmpty() && policy.confined()) {
      obstacle =
          system
              .whyNoConfinement()
              .map(why -> why + WAY_OUT)
              .or(() -> image.devices().isEmpty() ? Optional.empty() : system.whyNoDevices());
    }
    if (obstacle.isPresent()) {
      throw new MediaException(MediaException.Kind.SANDBOX, obstacle.get());
    }
  }

  /** A worker that a start cache is made of must be able to write it. */
  private static Restrictions restrictions(WorkerImage image, WorkerPolicy policy) {
    return new Restrictions(
        policy.confined(),
        image.devices(),
        image.statedIoctls(),
        policy.startCache() instanceof StartCache.Read
            ? OptionalLong.of(policy.limits().memoryBytes())
            : OptionalLong.empty());
  }

  /**
   * Returns whether the application still has a frame in the memory of this worker, which has
   * ended.
   */
  boolean holdsFrames() {
    return ledger.endLoans() || !blockPool.isUnused();
  }

  /** Ends the process if it still runs, and says how it ended. Call this once. */
  String reap() {
    String ending = child.reap();
    return log.cause().map(cause -> ending + " (" + cause + ")").orElse(ending);
  }

  /**
   * Takes back every frame and wipes the shared memory. Returns false if that can't be done.
   *
   * @param reachedBytes how far the worker says that its blocks went
   */
  boolean wipe(long reachedBytes) {
    return ledger.settle()
        && blockPool.mapping().revokeAll()
        && workerFrames.wipe(reachedBytes)
        && hostFrames.wipe(blockPool.takeReachedBytes());
  }

  /** Returns the size of the shared pages, whichever process has them mapped. */
  long sharedBytes() {
    return workerFile.usedBytes() + hostFile.usedBytes();
  }

  /** Gives the wiped memory back to the kernel. */
  void shrink() {
    workerFrames.shrink();
    hostFrames.shrink();
  }

  /** Frees what the host holds, once the process is reaped and nothing reads its socket. */
  void release() {
    while (!cleanUps.isEmpty()) {
      cleanUps.pop().run();
    }
  }
}
