package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordon.sandbox.os.JvmCommand;
import dev.cordon.sandbox.os.OperatingSystem.SpawnedWorker;
import dev.cordon.sandbox.os.Restrictions;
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

  private JvmSpawn() {}

  static SpawnedWorker worker(
      JvmCommand command, Restrictions restrictions, MemoryFile workerMemory, MemoryFile hostMemory)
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
      childsEnds.add(workerMemory.descriptor().duplicateFrom(0));
      childsEnds.add(hostMemory.openReadOnly());

      ChildProcess child = new ChildProcess(spawn(command, restrictions, childsEnds), log.first());
      onFailure.push(child::reap);
      restrictions.memoryBytes().ifPresent(child::limit);
      onFailure.clear();
      return new SpawnedWorker(child, control.first());
    } finally {
      onFailure.forEach(Runnable::run);
      childsEnds.forEach(Descriptor::close);
    }
  }

  static ChildProcess tool(JvmCommand command) {
    Descriptor.Pair log = Descriptor.pipe();
    try (Descriptor out = log.second();
        SpawnRequest request = request(command, List.of(out, out, out))) {
      return new ChildProcess(request.spawn(), log.first());
    } catch (RuntimeException e) {
      log.first().close();
      throw e;
    }
  }

  private static int spawn(
      JvmCommand command, Restrictions restrictions, List<Descriptor> descriptors)
      throws IOException {
    try (SpawnRequest request = request(command, descriptors)) {
      return restrictions.confined()
          ? ConfinedSpawn.spawn(
              request,
              command.javaHome(),
              Stream.concat(command.files().stream(), command.libraryPath().stream()).toList(),
              restrictions)
          : request.spawn();
    }
  }

  private static SpawnRequest request(JvmCommand command, List<Descriptor> descriptors) {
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
        command.javaHome().resolve("bin/java"), command.arguments(), environment, descriptors);
  }
}
