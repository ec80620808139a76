package dev.cordon.sandbox.os.linux;

import dev.cordon.sandbox.os.Child;
import dev.cordon.sandbox.os.ContainerMemory;
import dev.cordon.sandbox.os.JvmCommand;
import dev.cordon.sandbox.os.OperatingSystem;
import dev.cordon.sandbox.os.Restrictions;
import dev.cordon.sandbox.os.SharedMemory;
import dev.cordon.sandbox.os.UnnamedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Linux on x86-64 and arm64. */
public final class Linux implements OperatingSystem {
  /** The service loader calls this. */
  public Linux() {}

  @Override
  public NativePlatform nativePlatform() {
    return Processor.CURRENT.nativePlatform();
  }

  @Override
  public Optional<String> whyUnsupported() {
    String system = System.getProperty("os.name");
    return system.equals("Linux") && Processor.CURRENT.isThisOne()
        ? Optional.empty()
        : Optional.of(
            "Cordon needs Linux on x86-64 or arm64, and this is "
                + system
                + " on "
                + System.getProperty("os.arch")
                + "; run it in a Linux container");
  }

  @Override
  public Optional<String> whyNoConfinement() {
    return SeccompFilter.isOffered()
        ? Optional.empty()
        : Optional.of(
            "this kernel offers no seccomp filters, so codecs can't be confined. Use a kernel that"
                + " has them, let containers make the call seccomp, and use an image for this"
                + " machine's own processor, since an emulator has none.");
  }

  @Override
  public Optional<String> whyNoDevices() {
    return Landlock.version() > 0
        ? Optional.empty()
        : Optional.of(
            "this kernel offers no Landlock, without which a codec that uses a device can't be"
                + " confined; use Linux 5.13 or later with 'landlock' in its lsm= list, and let"
                + " containers make the landlock_* calls");
  }

  @Override
  public Optional<ContainerMemory> containerMemory() {
    return ControlGroup.find(Path.of("/"));
  }

  @Override
  public SharedMemory createSharedMemory(String name, long sizeBytes) {
    return MemoryFile.canHave(sizeBytes)
        ? new MemoryFile(name, sizeBytes)
        : new SystemVMemory(sizeBytes);
  }

  @Override
  public SpawnedWorker spawnWorker(
      JvmCommand command,
      Restrictions restrictions,
      SharedMemory workerMemory,
      SharedMemory hostMemory)
      throws IOException {
    return JvmSpawn.worker(command, restrictions, workerMemory, hostMemory);
  }

  @Override
  public Child spawnTool(JvmCommand command) {
    return JvmSpawn.tool(command);
  }

  @Override
  public void lockDownWorker(boolean hasDevices, boolean confined) {
    boolean brokered = Boolean.getBoolean(JvmSpawn.BROKERED_PROPERTY);
    if (brokered) {
      BrokeredOpens.installHandler();
    }
    SyscallPolicy.tightenThisProcess(hasDevices, confined, brokered);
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
    return new HostChannels(
        new Descriptor(JvmSpawn.SOCKET),
        JvmSpawn.takeMemory(JvmSpawn.WORKER_MEMORY, sharedBytes),
        JvmSpawn.takeMemory(JvmSpawn.HOST_MEMORY, sharedBytes));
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
  public void adaptLibrary(Path library) throws IOException {
    OlderGlibc.adapt(library);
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
