package dev.cordon.sandbox.os.linux;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A Landlock rule set that denies all that this kernel's version can deny, but for what is added.
 */
final class Landlock implements AutoCloseable {
  private static final long EXECUTE = 1;
  private static final long WRITE_FILE = 1 << 1;
  private static final long IOCTL_DEV = 1 << 15;
  private static final long READ_FILE = 1 << 2;
  private static final long READ_DIR = 1 << 3;

  private static final int CREATE_RULESET_VERSION = 1;
  private static final int RULE_PATH_BENEATH = 1;

  private final Descriptor ruleset;

  Landlock() {
    int version = version();
    int fileRights =
        switch (version) {
          case 1 -> 13;
          case 2 -> 14; // adds linking across folders
          case 3, 4 -> 15; // adds truncation
          default -> 16; // adds ioctl on devices
        };
    long tcpBindAndConnect = version >= 4 ? 0b11 : 0;
    long abstractSocketsAndSignals = version >= 6 ? 0b11 : 0;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment handled =
          NativeCalls.longs(
              arena, (1L << fileRights) - 1, tcpBindAndConnect, abstractSocketsAndSignals);
      ruleset =
          new Descriptor(
              Syscall.LANDLOCK_CREATE_RULESET.call(handled.address(), handled.byteSize(), 0));
    }
  }

  /** Returns the kernel's Landlock ABI version, or 0 if it has none. */
  static int version() {
    return (int) Math.max(0, Syscall.LANDLOCK_CREATE_RULESET.attempt(0, 0, CREATE_RULESET_VERSION));
  }

  void allowReading(Path path) {
    allow(path, Files.isDirectory(path) ? READ_FILE | READ_DIR : READ_FILE);
  }

  void allowListing(Path folder) {
    allow(folder, READ_DIR);
  }

  void allowDevice(Path node) {
    allow(node, READ_FILE | WRITE_FILE | (version() >= 5 ? IOCTL_DEV : 0));
  }

  void allowRunning(Path file) {
    allow(file, READ_FILE | EXECUTE);
  }

  private void allow(Path path, long rights) {
    try (Descriptor target = Descriptor.open(path, Descriptor.O_PATH);
        Arena arena = Arena.ofConfined()) {
      MemorySegment rule = NativeCalls.longs(arena, rights, target.number());
      Syscall.LANDLOCK_ADD_RULE.call(ruleset.number(), RULE_PATH_BENEATH, rule.address(), 0);
    }
  }

  void applyTo(NativeThread thread) {
    thread.then(Syscall.LANDLOCK_RESTRICT_SELF, ruleset.number(), 0);
  }

  @Override
  public void close() {
    ruleset.close();
  }
}
