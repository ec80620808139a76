package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.sandbox.os.ContainerMemory;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The memory of a cgroup, of either version. */
record ControlGroup(Path folder, Version version) implements ContainerMemory {
  /** Version 1 shows "no limit" as the largest multiple of a page. */
  private static final long NO_LIMIT = 1L << 60;

  /** The names of its files, and of the lines of memory.stat for what the kernel can take back. */
  @SuppressWarnings("ImmutableEnumChecker") // The lists are List.of.
  enum Version {
    ONE(
        List.of("memory.limit_in_bytes"),
        "memory.usage_in_bytes",
        List.of("total_inactive_file", "total_active_file")),
    /** Past memory.high, a group with no swap is slowed almost to a halt. */
    TWO(
        List.of("memory.max", "memory.high"),
        "memory.current",
        List.of("inactive_file", "active_file", "slab_reclaimable"));

    private final List<String> limitFiles;
    private final String usageFile;
    private final List<String> reclaimable;

    Version(List<String> limitFiles, String usageFile, List<String> reclaimable) {
      this.limitFiles = limitFiles;
      this.usageFile = usageFile;
      this.reclaimable = reclaimable;
    }
  }

  /**
   * Returns the group with the lowest limit, of this process's own and those above it that it sees.
   *
   * @param root where {@code proc} and {@code sys} are
   */
  static Optional<ContainerMemory> find(Path root) {
    Version version = Version.TWO;
    String own = "";
    for (String line : text(root.resolve("proc/self/cgroup")).split("\n", -1)) {
      String[] fields = line.split(":", 3);
      if (fields.length == 3 && hasMemory(fields[1])) {
        version = Version.ONE;
        own = fields[2];
      } else if (fields.length == 3 && fields[1].isEmpty() && version == Version.TWO) {
        own = fields[2];
      }
    }
    for (String line : text(root.resolve("proc/self/mountinfo")).split("\n", -1)) {
      String[] fields = line.split(" ", -1);
      if (version == Version.TWO
          ? line.contains(" - cgroup2 ")
          : line.contains(" - cgroup ") && hasMemory(fields[fields.length - 1])) {
        Optional<ContainerMemory> found =
            tightest(root, unescaped(fields[3]), unescaped(fields[4]), own, version);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private static boolean hasMemory(String controllers) {
    return ("," + controllers + ",").contains(",memory,");
  }

  private static String unescaped(String mountField) {
    return mountField.replace("\\040", " ").replace("\\134", "\\");
  }

  /** A container with no namespace of its own is told its whole path, and has only its own part. */
  private static Optional<ContainerMemory> tightest(
      Path root, String mounted, String mountPoint, String own, Version version) {
    Path top;
    Path folder;
    try {
      top = root.resolve(mountPoint.substring(1));
      folder =
          Path.of(own).startsWith(mounted)
              ? top.resolve(Path.of(mounted).relativize(Path.of(own))).normalize()
              : top;
    } catch (InvalidPathException notInThisLocale) {
      return Optional.empty();
    }
    ControlGroup tightest = null;
    long lowestBytes = NO_LIMIT;
    for (; folder != null && folder.startsWith(top); folder = folder.getParent()) {
      ControlGroup group = new ControlGroup(folder, version);
      long limitBytes = group.limitBytes();
      // Of two that are equal, the upper also counts what its other members use.
      if (limitBytes < NO_LIMIT && limitBytes <= lowestBytes) {
        tightest = group;
        lowestBytes = limitBytes;
      }
    }
    return Optional.ofNullable(tightest);
  }

  @Override
  public Optional<Reading> read() {
    long limitBytes = limitBytes();
    long usedBytes = number(text(folder.resolve(version.usageFile)), -1);
    if (limitBytes >= NO_LIMIT || usedBytes < 0) {
      return Optional.empty();
    }
    // gVisor has no such file.
    String stat = "\n" + text(folder.resolve("memory.stat"));
    for (String name : version.reclaimable) {
      int at = stat.indexOf("\n" + name + " ");
      usedBytes -= at < 0 ? 0 : number(stat.substring(at + name.length() + 2), 0);
    }
    return Optional.of(new Reading(limitBytes, Math.max(0, usedBytes)));
  }

  private long limitBytes() {
    long lowestBytes = NO_LIMIT;
    for (String file : version.limitFiles) {
      lowestBytes = Math.min(lowestBytes, number(text(folder.resolve(file)), NO_LIMIT));
    }
    return lowestBytes;
  }

  /** Returns the number on the first line. */
  private static long number(String text, long otherwise) {
    int end = text.indexOf('\n');
    if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
      return otherwise;
    }
    try {
      return Long.parseLong(text, 0, end < 0 ? text.length() : end, 10);
    } catch (NumberFormatException tooLarge) {
      return otherwise;
    }
  }

  /** Not through a channel, which the caller's interrupt would close. */
  private static String text(Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException absent) {
      return "";
    }
  }
}
