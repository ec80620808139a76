package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordon.sandbox.os.JvmCommand;
import dev.cordon.sandbox.os.OperatingSystem.SpawnedWorker;
import dev.cordon.sandbox.os.Restrictions;
import dev.cordon.sandbox.os.SharedMemory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives a JVM its descriptors and its environment, and spawns it. */
final class JvmSpawn {
  /** A worker's descriptors. 0 is empty, since libraries read and close it; 1 and 2 are its log. */
  static final int SOCKET = 3;

  static final int WORKER_MEMORY = 4;
  static final int HOST_MEMORY = 5;
  static final int BROKER = 6;

  /** Set for a worker that has a {@link FileBroker} in place of Landlock. */
  static final String BROKERED_PROPERTY = "dev.cordon.brokered";

  /** With a descriptor's number, it names the {@link SystemVMemory} that stands for that one. */
  private static final String SEGMENT_PROPERTY = "dev.cordon.segment.";

  private JvmSpawn() {}

  static SpawnedWorker worker(
      JvmCommand command,
      Restrictions restrictions,
      SharedMemory workerMemory,
      SharedMemory hostMemory)
      throws IOException {
    List<Descriptor> childsEnds = new ArrayList<>();
    Deque<Runnable> onFailure = new ArrayDeque<>();
    try {
      Descriptor.Pair emptyInput = Descriptor.pipe();
      emptyInput.second().close();
      childsEnds.add(emptyInput.first());
      Descriptor.Pair log = Descriptor.pipe();
      childsEnds.addAll(List.of(log.second(), log.second()));
      onFailure.push(log.first()::close);
      Descriptor.Pair control = Descriptor.socketPair();
      childsEnds.add(control.second());
      onFailure.push(control.first()::close);
      List<String> options = new ArrayList<>();
      passMemory(workerMemory, childsEnds, options);
      passMemory(hostMemory, childsEnds, options);

      ChildProcess child =
          new ChildProcess(spawn(command, restrictions, childsEnds, options), log.first());
      onFailure.push(child::reap);
      restrictions.memoryBytes().ifPresent(child::limit);
      onFailure.clear();
      return new SpawnedWorker(child, control.first());
    } finally {
      onFailure.forEach(Runnable::run);
      childsEnds.forEach(Descriptor::close);
    }
  }

  private static void passMemory(
      SharedMemory memory, List<Descriptor> descriptors, List<String> options) {
    int place = descriptors.size();
    if (memory instanceof SystemVMemory segment) {
      options.add("-D" + SEGMENT_PROPERTY + place + "=" + segment.id());
      descriptors.add(descriptors.getFirst());
    } else {
      MemoryFile file = (MemoryFile) memory;
      descriptors.add(
          place == WORKER_MEMORY ? file.descriptor().duplicateFrom(0) : file.openReadOnly());
    }
  }

  /** In a worker: maps the memory that was passed as a descriptor, and closes that. */
  static SharedMemory.View takeMemory(int place, long sizeBytes) {
    boolean writable = place == WORKER_MEMORY;
    Integer segment = Integer.getInteger(SEGMENT_PROPERTY + place);
    try (Descriptor file = new Descriptor(place)) {
      return segment == null
          ? MemoryFile.map(file, sizeBytes, writable)
          : SystemVMemory.attach(segment, sizeBytes, writable);
    }
  }

  static ChildProcess tool(JvmCommand command) {
    Descriptor.Pair log = Descriptor.pipe();
    try (Descriptor out = log.second();
        SpawnRequest request = request(command, List.of(out, out, out), List.of())) {
      return new ChildProcess(request.spawn(), log.first());
    } catch (RuntimeException e) {
      log.first().close();
      throw e;
    }
  }

  /** It may add to the descriptors, which the caller closes. */
  private static int spawn(
      JvmCommand command,
      Restrictions restrictions,
      List<Descriptor> descriptors,
      List<String> options)
      throws IOException {
    if (!restrictions.confined()) {
      try (SpawnRequest request = request(command, descriptors, options)) {
        return request.spawn();
      }
    }
    List<Path> readable = new ArrayList<>(SystemFiles.readable(command.javaHome()));
    readable.addAll(command.files());
    readable.addAll(command.libraryPath());
    boolean brokered = Landlock.version() == 0;
    if (brokered) {
      descriptors.add(FileBroker.start(readable));
      options.add("-D" + BROKERED_PROPERTY + "=true");
    }
    try (SpawnRequest request = request(command, descriptors, options)) {
      return brokered
          ? ConfinedSpawn.withSeccompAlone(request)
          : ConfinedSpawn.withLandlock(request, command.javaHome(), readable, restrictions);
    }
  }

  private static SpawnRequest request(
      JvmCommand command, List<Descriptor> descriptors, List<String> options) {
    List<String> environment = new ArrayList<>();
    // A JVM with no locale can open only ASCII paths.
    if (!US_ASCII.newEncoder().canEncode(command.javaHome() + command.files().toString())) {
      environment.add("LC_ALL=C.UTF-8");
    }
    if (!command.libraryPath().isEmpty()) {
      environment.add(
          command.libraryPath().stream()
              .map(Path::toString)
              .collect(Collectors.joining(":", "LD_LIBRARY_PATH=", "")));
    }
    return new SpawnRequest(
        command.javaHome().resolve("bin/java"),
        Stream.concat(options.stream(), command.arguments().stream()).toList(),
        environment,
        descriptors);
  }
}
