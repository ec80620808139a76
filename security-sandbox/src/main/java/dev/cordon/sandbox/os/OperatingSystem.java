package dev.cordon.sandbox.os;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a second operating system or processor must supply. Any call may throw an {@link
 * OsException}.
 */
public interface OperatingSystem {
  /**
   * How bundles name this platform.
   *
   * @param libraryFolder where a bundle carries its shared libraries
   * @param osName as in OSGi's {@code osgi.native} namespace
   * @param processors likewise, with their aliases
   */
  record NativePlatform(String libraryFolder, String osName, List<String> processors) {}

  /**
   * A worker's ends of what it shares with its host.
   *
   * @param ownMemory writable
   * @param hostMemory read-only
   */
  record HostChannels(
      ByteStream socket, SharedMemory.View ownMemory, SharedMemory.View hostMemory) {}

  /** A worker that has been spawned, and the host's end of its socket. */
  record SpawnedWorker(Child process, ByteStream socket) {}

  /** Returns the implementation that lies beside this interface. */
  static OperatingSystem current() {
    return InstalledSystem.INSTANCE;
  }

  NativePlatform nativePlatform();

  /** Returns why no worker can start here at all, and what to do. */
  Optional<String> whyUnsupported();

  /** Returns why a worker can't be confined here, and what to do. */
  Optional<String> whyNoConfinement();

  /** Returns why a confined worker can't be given a device here, and what to do. */
  Optional<String> whyNoDevices();

  /** Returns nothing where only the machine bounds the memory. */
  Optional<ContainerMemory> containerMemory();

  SharedMemory createSharedMemory(String name, long sizeBytes);

  /** Spawns a worker, which may write {@code workerMemory} and read {@code hostMemory}. */
  SpawnedWorker spawnWorker(
      JvmCommand command,
      Restrictions restrictions,
      SharedMemory workerMemory,
      SharedMemory hostMemory)
      throws IOException;

  /** Spawns a JVM with this process's rights. It must see no stranger's input. */
  Child spawnTool(JvmCommand command);

  /** In a worker: gives up, for good, the rights that only its start needed. */
  void lockDownWorker(boolean hasDevices, boolean confined);

  /** Returns whether a device is of a kind for which Cordon has a list of {@code ioctl}s. */
  boolean knowsIoctlsOf(Path device);

  /** Returns what is wrong with the {@code ioctl}s that a bundle states, and how to mend it. */
  Optional<String> faultInIoctls(List<String> stated);

  /** In a worker, once, before it is locked down: takes over what its host has passed down. */
  HostChannels connectToHost(long sharedBytes);

  /** In a worker: tries what it must not be able to do, and names what worked. */
  List<String> attemptEscapes(Path folder, int hostPid);

  /** Returns where the system keeps its shared libraries. */
  List<Path> libraryFolders();

  /** Fits a newly unpacked library of a built-in bundle to older releases of the system. */
  void adaptLibrary(Path library) throws IOException;

  /** Returns why the system refuses to load a library, which the JDK doesn't pass on. */
  String whyNotLoaded(String library);

  /** Returns what unlocks the folder, or nothing if another holder is in the way. */
  Optional<Runnable> tryLock(Path folder, boolean exclusive) throws IOException;

  /** Returns nothing where the folder's file system can't do that, or refuses any file. */
  Optional<UnnamedFile> createUnnamedFile(Path folder);
}
