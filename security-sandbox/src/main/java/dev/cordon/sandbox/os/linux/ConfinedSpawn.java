package dev.cordon.sandbox.os.linux;

import static java.util.Objects.requireNonNull;

import dev.cordon.sandbox.os.Restrictions;
import dev.cordon.spi.NativeCalls;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Starts a JVM that is confined from its first instruction.
 *
 * <p>Landlock, capabilities and seccomp each bind one thread and whatever it starts. So a
 * throw-away thread gives up its rights and then spawns the JVM, while the host's other threads
 * keep theirs.
 */
final class ConfinedSpawn {
  private static final int PR_CAPBSET_DROP = 24;
  private static final int PR_SET_NO_NEW_PRIVS = 38;
  private static final int CAPABILITY_VERSION_3 = 0x20080522;
  private static final int CAPABILITY_SETS_BYTES = 24;

  private ConfinedSpawn() {}

  /**
   * Returns the id of a child that can read {@code readable}, its JDK and the system's libraries,
   * and can use the devices of its restrictions.
   *
   * @throws SyscallException if the kernel lacks or refuses a protection
   */
  static int spawn(
      SpawnRequest request, Path javaHome, List<Path> readable, Restrictions restrictions)
      throws IOException {
    List<Path> devices = restrictions.devices();
    List<ValueRange> ioctls =
        devices.isEmpty() ? List.of() : DeviceIoctls.allowed(devices, restrictions.statedIoctls());
    try (Landlock landlock = new Landlock();
        Arena arena = Arena.ofShared()) {
      SystemFiles.readable(javaHome).forEach(landlock::allowReading);
      readable.forEach(landlock::allowReading);
      devices.forEach(landlock::allowDevice);
      DriverFiles.readable(devices).forEach(landlock::allowReading);
      DriverFiles.listable(devices).forEach(landlock::allowListing);
      landlock.allowRunning(request.program());
      landlock.allowRunning(SystemFiles.loader(javaHome));
      SeccompFilter filter = SeccompFilter.compile(SyscallPolicy.starting(ioctls), arena);
      MemorySegment noCapabilities = arena.allocate(CAPABILITY_SETS_BYTES, Integer.BYTES);
      MemorySegment thisThread = NativeCalls.ints(arena, CAPABILITY_VERSION_3, 0);
      // The confined thread can't open a jar, so load the one class that it may yet need.
      loadClass(SyscallException.class);

      return onThrowAwayThread(
          () -> {
            Syscall.PRCTL.call(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
            dropBoundingSet();
            Syscall.CAPSET.call(thisThread.address(), noCapabilities.address());
            landlock.applyToThisThread();
            filter.applyToThisThread();
            return request.spawn();
          });
    }
  }

  /** Only a privileged thread can do this, and with no_new_privs no other needs to. */
  private static void dropBoundingSet() {
    int capability = 0;
    while (Syscall.PRCTL.attempt(PR_CAPBSET_DROP, capability, 0, 0, 0) == 0) {
      capability++;
    }
  }

  private static void loadClass(Class<?> type) {
    try {
      MethodHandles.lookup().ensureInitialized(type);
    } catch (IllegalAccessException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  private static int onThrowAwayThread(Callable<Integer> spawn) {
    // The thread only stores its result: completing a future could run the caller's code on it.
    AtomicReference<Object> outcome =
        new AtomicReference<>(new IllegalStateException("the spawning thread died"));
    Thread thread =
        Thread.ofPlatform()
            .name("cordon-spawn")
            .daemon()
            .start(
                () -> {
                  try {
                    outcome.set(spawn.call());
                  } catch (Exception | LinkageError e) {
                    outcome.set(e);
                  }
                });
    joinUninterruptibly(thread);
    return switch (requireNonNull(outcome.get())) {
      case Integer pid -> pid;
      case RuntimeException failure -> throw failure;
      case Object failure -> throw new IllegalStateException((Throwable) failure);
    };
  }

  /** The wait is short, and giving it up would lose the child. */
  private static void joinUninterruptibly(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
