package dev.cordon.sandbox.host;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.confine.ChildProcess;
import dev.cordon.sandbox.confine.ConfinedSpawn;
import dev.cordon.sandbox.confine.Landlock;
import dev.cordon.sandbox.confine.SpawnRequest;
import dev.cordon.sandbox.linux.Descriptor;
import dev.cordon.sandbox.linux.SyscallException;
import dev.cordon.sandbox.memory.Mapping;
import dev.cordon.sandbox.memory.MemoryFile;
import dev.cordon.sandbox.memory.SharedBlockPool;
import dev.cordon.sandbox.wire.BlockLedger;
import dev.cordon.sandbox.wire.MessageSocket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The operating system's side of one worker: its process, socket, log and shared memory. */
final class WorkerProcess {

  private static final String WAY_OUT =
      " To run with crash isolation alone, set CORDON_CONFINEMENT=off.";

  final MessageSocket socket;
  final BlockLedger ledger;
  final SharedBlockPool blockPool;

  private final Deque<Runnable> cleanUps = new ArrayDeque<>();
  private final MemoryFile workerFile;
  private final MemoryFile hostFile;
  private final ChildProcess child;
  private final WorkerLog log;

  /**
   * Spawns a worker.
   *
   * @throws MediaException of kind {@code SANDBOX} if that can't be done as the policy demands
   */
  WorkerProcess(WorkerImage image, WorkerPolicy policy) {
    checkPlatform(policy);
    List<Descriptor> childsEnds = new ArrayList<>();
    try {
      long sizeBytes = policy.limits().memoryBytes();
      workerFile = new MemoryFile("cordon-worker-frames", sizeBytes);
      cleanUps.push(workerFile::close);
      hostFile = new MemoryFile("cordon-host-frames", sizeBytes);
      cleanUps.push(hostFile::close);
      Mapping workers =
          new Mapping(
              workerFile.descriptor(), sizeBytes, /* writable= */ false, /* guarded= */ true);
      cleanUps.push(workers::close);
      blockPool =
          new SharedBlockPool(
              new Mapping(
                  hostFile.descriptor(), sizeBytes, /* writable= */ true, /* guarded= */ true));
      cleanUps.push(blockPool.mapping()::close);
      ledger = new BlockLedger(blockPool, workers);

      Descriptor.Pair emptyInput = Descriptor.pipe();
      emptyInput.second().close();
      childsEnds.add(emptyInput.first());
      Descriptor.Pair logPipe = Descriptor.pipe();
      childsEnds.addAll(List.of(logPipe.second(), logPipe.second()));
      log = new WorkerLog(logPipe.first());
      Descriptor.Pair control = Descriptor.socketPair();
      childsEnds.add(control.second());
      socket = new MessageSocket(control.first(), policy.limits().packetBytes());
      cleanUps.push(socket::close);
      childsEnds.add(workerFile.descriptor().duplicateFrom(0));
      childsEnds.add(hostFile.openReadOnly());

      child = new ChildProcess(spawn(image, policy, childsEnds));
      cleanUps.push(child::reap);
      if (policy.startCache() instanceof StartCache.Read) {
        child.limit(sizeBytes);
      }
      cleanUps.pop();
    } catch (IOException | SyscallException e) {
      release();
      throw new MediaException(
          MediaException.Kind.SANDBOX,
          "could not start a worker ("
              + e.getMessage()
              + "); 'cordon doctor' tells more."
              + (policy.confined() ? WAY_OUT : ""),
          e);
    } finally {
      childsEnds.forEach(Descriptor::close);
    }
  }

  private static void checkPlatform(WorkerPolicy policy) {
    String system = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
    if (!system.equals("Linux on amd64")) {
      throw new MediaException(
          MediaException.Kind.SANDBOX,
          "Cordon needs Linux on x86-64, and this is " + system + "; run it in a Linux container");
    }
    if (policy.confined() && Landlock.version() == 0) {
      throw new MediaException(
          MediaException.Kind.SANDBOX,
          "this kernel offers no Landlock, so codecs can't be confined. Use Linux 5.13 or later"
              + " with 'landlock' in its lsm= list, and let containers make the landlock_* calls."
              + WAY_OUT);
    }
  }

  private static int spawn(WorkerImage image, WorkerPolicy policy, List<Descriptor> descriptors)
      throws IOException {
    List<String> environment = new ArrayList<>(WorkerJvm.locale(image));
    List<Path> libraries = policy.libraryPath().stream().filter(Files::isDirectory).toList();
    if (!libraries.isEmpty()) {
      environment.add("LD_LIBRARY_PATH=" + WorkerJvm.joined(libraries));
    }
    try (SpawnRequest request =
        new SpawnRequest(
            WorkerJvm.PROGRAM, WorkerJvm.arguments(image, policy), environment, descriptors)) {
      return policy.confined()
          ? ConfinedSpawn.spawn(
              request,
              WorkerJvm.HOME,
              Stream.of(image.files(), libraries, WorkerJvm.cacheToRead(policy).stream().toList())
                  .flatMap(List::stream)
                  .toList(),
              image.devices())
          : request.spawn();
    }
  }

  /**
   * Returns whether the application still has a frame in the memory of this worker, which has
   * ended.
   */
  boolean holdsFrames() {
    return ledger.endLoans() || !blockPool.isUnused();
  }

  int pid() {
    return child.pid();
  }

  void kill() {
    child.kill();
  }

  /** Ends the process if it still runs, and says how it ended. Call this once. */
  String reap() {
    String ending = child.reap();
    return log.cause().map(cause -> ending + " (" + cause + ")").orElse(ending);
  }

  /** Takes back every frame and wipes the shared memory. Returns false if a frame is in use. */
  boolean wipe() {
    if (!ledger.settle() || !blockPool.mapping().revokeAll()) {
      return false;
    }
    workerFile.wipe();
    hostFile.wipe();
    return true;
  }

  /** Gives the wiped memory back to the kernel. */
  void shrink() {
    workerFile.erase();
    hostFile.erase();
  }

  /** Frees what the host holds, once the process is reaped and the socket's threads have ended. */
  void release() {
    while (!cleanUps.isEmpty()) {
      cleanUps.pop().run();
    }
  }
}
