package dev.cordon.sandbox.os.linux;

import dev.cordon.sandbox.os.Child;
import dev.cordon.sandbox.os.JvmCommand;
import dev.cordon.sandbox.os.OperatingSystem;
import dev.cordon.sandbox.os.Restrictions;
import dev.cordon.sandbox.os.SharedMemory;
import dev.cordon.sandbox.os.UnnamedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Linux on x86-64. */
public final class Linux implements OperatingSystem {
  /** The service loader calls this. */
  public Linux() {}

  @Override
  public NativePlatform nativePlatform() {
    return new NativePlatform(
        "META-INF/native/linux-x86_64", "Linux", List.of("x86-64", "x86_64", "amd64", "em64t"));
  }

  @Override
  public Optional<String> whyUnsupported() {
    String system = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
    return system.equals("Linux on amd64")
        ? Optional.empty()
        : Optional.of(
            "Cordon needs Linux on x86-64, and this is "
                + system
                + "; run it in a Linux container");
  }

  @Override
  public Optional<String> whyNoConfinement() {
    return Landlock.version() > 0
        ? Optional.empty()
        : Optional.of(
            "this kernel offers no Landlock, so codecs can't be confined. Use Linux 5.13 or later"
                + " with 'landlock' in its lsm= list, and let containers make the landlock_*"
                + " calls.");
  }

  @Override
  public SharedMemory createSharedMemory(String name, long sizeBytes) {
    return new MemoryFile(name, sizeBytes);
  }

  @Override
  public SpawnedWorker spawnWorker(
      JvmCommand command,
      Restrictions restrictions,
      SharedMemory workerMemory,
      SharedMemory hostMemory)
      throws IOException {
    return JvmSpawn.worker(
        command, restrictions, (MemoryFile) workerMemory, (MemoryFile) hostMemory);
  }

  @Override
  public Child spawnTool(JvmCommand command) {
    return JvmSpawn.tool(command);
  }

  @Override
  public void lockDownWorker(boolean hasDevices, boolean confined) {
    SyscallPolicy.tightenThisProcess(hasDevices, confined);
  }

  @Override
  public boolean knowsIoctlsOf(Path device) {
    try {
      return DeviceKind.of(device).isPresent();
    } catch (IOException gone) {
      return false;
    }
  }

  @Override
  public Optional<String> faultInIoctls(List<String> stated) {
    return DeviceIoctls.faultIn(stated);
  }

  @Override
  public HostChannels connectToHost(long sharedBytes) {
    try (Descriptor own = new Descriptor(JvmSpawn.WORKER_MEMORY);
        Descriptor hosts = new Descriptor(JvmSpawn.HOST_MEMORY)) {
      return new HostChannels(
          new Descriptor(JvmSpawn.SOCKET),
          MemoryFile.map(own, sharedBytes, /* writable= */ true),
          MemoryFile.map(hosts, sharedBytes, /* writable= */ false));
    }
  }

  @Override
  public List<String> attemptEscapes(Path folder, int hostPid) {
    return EscapeAttempts.thatSucceed(folder, hostPid);
  }

  @Override
  public List<Path> libraryFolders() {
    return SystemFiles.libraryFolders();
  }

  @Override
  public String whyNotLoaded(String library) {
    return Libc.loadError(library);
  }

  @Override
  public Optional<Runnable> tryLock(Path folder, boolean exclusive) throws IOException {
    return Flock.tryLock(folder, exclusive);
  }

  @Override
  public Optional<UnnamedFile> createUnnamedFile(Path folder) {
    return TemporaryInode.in(folder);
  }
}
