package dev.cordon.sandbox.os.linux;

import dev.cordon.sandbox.os.Restrictions;
import dev.cordon.spi.NativeCalls;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Starts a JVM that is confined from its first instruction.
 *
 * <p>Landlock, capabilities and seccomp each bind one thread and whatever it starts. So a {@link
 * NativeThread} gives up its rights and then spawns the JVM, while the host's threads keep theirs.
 */
final class ConfinedSpawn {
  private static final int PR_CAPBSET_DROP = 24;
  private static final int PR_SET_NO_NEW_PRIVS = 38;
  private static final int CAPABILITY_VERSION_3 = 0x20080522;
  private static final int CAPABILITY_SETS_BYTES = 24;
  private static final int MAX_CAPABILITIES = 64;

  private ConfinedSpawn() {}

  /**
   * Returns the id of a child that can read only {@code readable}, and can use the devices of its
   * restrictions.
   *
   * @throws SyscallException if the kernel lacks or refuses a protection
   */
  static int withLandlock(
      SpawnRequest request, Path javaHome, List<Path> readable, Restrictions restrictions)
      throws IOException {
    List<Path> devices = restrictions.devices();
    List<ValueRange> ioctls =
        devices.isEmpty() ? List.of() : DeviceIoctls.allowed(devices, restrictions.statedIoctls());
    try (Landlock landlock = new Landlock()) {
      readable.forEach(landlock::allowReading);
      devices.forEach(landlock::allowDevice);
      DriverFiles.readable(devices).forEach(landlock::allowReading);
      DriverFiles.listable(devices).forEach(landlock::allowListing);
      landlock.allowRunning(request.program());
      landlock.allowRunning(SystemFiles.loader(javaHome));
      return spawn(request, landlock, ioctls);
    }
  }

  /**
   * Returns the id of a child that can still read any file. It gives that up, in {@link
   * BrokeredOpens}, before it loads a bundle or reads its socket.
   */
  static int withSeccompAlone(SpawnRequest request) {
    return spawn(request, null, List.of());
  }

  private static int spawn(
      SpawnRequest request, @Nullable Landlock landlock, List<ValueRange> ioctls) {
    // The collector frees it, so not even an Error here can take it from under the thread.
    Arena arena = Arena.ofAuto();
    NativeThread thread = new NativeThread(arena);
    thread.then(Syscall.PRCTL, PR_SET_NO_NEW_PRIVS, 1);
    // Only a privileged thread can do this, and with no_new_privs no other needs to.
    for (int capability = 0; capability < MAX_CAPABILITIES; capability++) {
      thread.thenTry(Syscall.PRCTL, PR_CAPBSET_DROP, capability);
    }
    thread.then(
        Syscall.CAPSET,
        NativeCalls.ints(arena, CAPABILITY_VERSION_3, 0).address(),
        arena.allocate(CAPABILITY_SETS_BYTES, Integer.BYTES).address());
    if (landlock != null) {
      landlock.applyTo(thread);
    }
    SeccompFilter.compile(SyscallPolicy.starting(ioctls), arena).applyTo(thread);
    try {
      return request.spawnFrom(thread);
    } finally {
      Reference.reachabilityFence(arena);
    }
  }
}
