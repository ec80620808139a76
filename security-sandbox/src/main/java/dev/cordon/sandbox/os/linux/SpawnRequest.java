package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A prepared call of posix_spawn(3). The child starts in its own session and in the root folder,
 * with default signal handling, and with no descriptors but those given.
 */
final class SpawnRequest implements AutoCloseable {
  private static final int OPAQUE_STRUCT_BYTES = 512;
  private static final int SIGNAL_SET_BYTES = 128;
  private static final int SETSIGDEF_SETSIGMASK_SETSID = 0x04 | 0x08 | 0x80;

  private final Arena arena = Arena.ofAuto();
  private final Path program;
  private final MemorySegment programString;
  private final MemorySegment actions = arena.allocate(OPAQUE_STRUCT_BYTES, Long.BYTES);
  private final MemorySegment attributes = arena.allocate(OPAQUE_STRUCT_BYTES, Long.BYTES);
  private final MemorySegment pid = arena.allocate(JAVA_INT);
  private final MemorySegment arguments;
  private final MemorySegment environment;
  private final List<Descriptor> copies = new ArrayList<>();

  /** Prepares to run a program whose descriptors 0, 1, 2 and so on are {@code descriptors}. */
  SpawnRequest(
      Path program,
      List<String> arguments,
      List<String> environment,
      List<Descriptor> descriptors) {
    this.program = program;
    this.programString = Libc.pathString(arena, program);
    this.arguments =
        stringArray(Stream.concat(Stream.of(program.toString()), arguments.stream()).toList());
    this.environment = stringArray(environment);

    check("posix_spawn_file_actions_init", actions.address());
    for (int target = 0; target < descriptors.size(); target++) {
      // Above every target, so that placing one can't overwrite the source of another.
      Descriptor copy = descriptors.get(target).duplicateFrom(descriptors.size());
      copies.add(copy);
      check("posix_spawn_file_actions_adddup2", actions.address(), copy.number(), target);
    }
    check("posix_spawn_file_actions_addclosefrom_np", actions.address(), descriptors.size());
    check(
        "posix_spawn_file_actions_addchdir_np",
        actions.address(),
        NativeCalls.string(arena, "/").address());

    check("posix_spawnattr_init", attributes.address());
    check("posix_spawnattr_setflags", attributes.address(), SETSIGDEF_SETSIGMASK_SETSID);
    check(
        "posix_spawnattr_setsigmask",
        attributes.address(),
        arena.allocate(SIGNAL_SET_BYTES, Long.BYTES).address());
    check(
        "posix_spawnattr_setsigdefault",
        attributes.address(),
        arena.allocate(SIGNAL_SET_BYTES, Long.BYTES).fill((byte) -1).address());
  }

  private MemorySegment stringArray(List<String> strings) {
    MemorySegment array = arena.allocate(MemoryLayout.sequenceLayout(strings.size() + 1L, ADDRESS));
    for (int index = 0; index < strings.size(); index++) {
      array.setAtIndex(ADDRESS, index, NativeCalls.string(arena, strings.get(index)));
    }
    return array;
  }

  Path program() {
    return program;
  }

  /** Starts the child with the calling thread's rights, and returns its id. */
  int spawn() {
    check("posix_spawn", spawnArguments());
    return pid.get(JAVA_INT, 0);
  }

  /** Starts the child with the rights that a thread has after its other calls. */
  int spawnFrom(NativeThread thread) {
    thread.then("posix_spawn", spawnArguments());
    thread.run();
    return pid.get(JAVA_INT, 0);
  }

  private long[] spawnArguments() {
    return new long[] {
      pid.address(),
      programString.address(),
      actions.address(),
      attributes.address(),
      arguments.address(),
      environment.address()
    };
  }

  private static void check(String function, long... arguments) {
    int errno = Libc.call(function, arguments);
    if (errno != 0) {
      throw new SyscallException(function, errno);
    }
  }

  @Override
  public void close() {
    copies.forEach(Descriptor::close);
    check("posix_spawn_file_actions_destroy", actions.address());
  }
}
