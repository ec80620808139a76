package dev.cordon.internal.catalog.bundle;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * One of the places of the {@link Cache}, and who may be believed there. Workers run what it holds,
 * so nothing is used that anybody but this user or root could have written.
 *
 * <p>What root unpacks, everybody may read. That is how an image is prepared for any user.
 */
final class CacheFolder {
  /** Part of the path, so that releases with different layouts can share a home. */
  private static final String LAYOUT = "v1";

  private static final int ROOT = 0;

  /** The JDK has no other way to name a user who is not in the password file. */
  static final int USER_ID = ownerOf(Path.of("/proc/self"));

  private static final int ANYBODY_WRITES = 0b000_010_010;
  private static final int ANYBODY_ENTERS = 0b000_001_001;
  private static final String PRIVATE_FOLDER = "rwx------";
  private static final String PUBLIC_FOLDER = "rwxr-xr-x";

  /** Others can't list it, so they can't find the files of random names that are being written. */
  private static final String PUBLIC_SECTION = "rwx--x--x";

  private final Path folder;
  private final boolean amongStrangers;

  /** What {@link #checkDownTo} has found, for each section that passed. */
  private final Map<String, Integer> forbiddenInEntries = new ConcurrentHashMap<>();

  /** In a folder that is {@code amongStrangers}, such as one in /tmp, a link is not followed. */
  CacheFolder(Path folder, boolean amongStrangers) {
    this.folder = folder.toAbsolutePath().normalize();
    this.amongStrangers = amongStrangers;
  }

  private static int ownerOf(Path file) {
    try {
      return (Integer) Files.getAttribute(file, "unix:uid");
    } catch (IOException noProc) {
      // No worker can start here, and the pool will say why.
      return ROOT;
    }
  }

  Path root() {
    return folder.resolve(LAYOUT);
  }

  Path entry(String section, String key) {
    return root().resolve(section).resolve(key);
  }

  /** Returns whether an entry is there, and can be believed and read. */
  boolean has(String section, String key) {
    Path entry = entry(section, key);
    if (!Files.isReadable(entry)) {
      return false;
    }
    try {
      Integer forbiddenBits = forbiddenInEntries.get(section);
      check(
          entry,
          forbiddenBits != null ? forbiddenBits : checkDownTo(section),
          LinkOption.NOFOLLOW_LINKS);
      return true;
    } catch (IOException distrusted) {
      return false;
    }
  }

  /** Returns whether a section is there already, and this user's to change. */
  boolean owns(String section) {
    try {
      checkDownTo(section);
      return Files.isWritable(root().resolve(section));
    } catch (IOException absentOrDistrusted) {
      return false;
    }
  }

  /**
   * Returns a section to write in, which is made if need be.
   *
   * @param isSecret whether even root's is for no one else
   * @throws IOException with the reason why this folder won't do
   */
  Path open(String section, boolean isSecret) throws IOException {
    if (folder.toString().contains(":")) {
      throw new IOException("a class path can't hold a colon");
    }
    Path path = root().resolve(section);
    if (!Files.isDirectory(path)) {
      String usual = USER_ID == ROOT && !amongStrangers ? PUBLIC_FOLDER : PRIVATE_FOLDER;
      // Each is checked first, so that root leaves nothing of its own in another user's cache.
      create(folder, usual);
      checkTop(folder);
      create(root(), usual);
      checkTop(root());
      create(path, isSecret || usual.equals(PRIVATE_FOLDER) ? PRIVATE_FOLDER : PUBLIC_SECTION);
    }
    checkDownTo(section);
    if (!Files.isWritable(path)) {
      throw new AccessDeniedException(path.toString(), null, "it is read-only for this user");
    }
    return path;
  }

  /** Makes a folder that nobody else can reach into until it is {@link #seal}ed. */
  static Path createDraft(Path path) throws IOException {
    create(path, PRIVATE_FOLDER);
    return path;
  }

  /** Makes a folder inside an entry, unless it is there. */
  static void createPublic(Path path) throws IOException {
    create(path, PUBLIC_FOLDER);
  }

  /** Sets the mode apart from the creation, since the umask would narrow it. */
  private static void create(Path path, String mode) throws IOException {
    Path parent = path.getParent();
    if (parent == null || Files.isDirectory(path)) {
      return;
    }
    create(parent, mode);
    try {
      Files.createDirectory(
          path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode)));
      if (!mode.equals(PRIVATE_FOLDER)) {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
      }
    } catch (FileAlreadyExistsException e) {
      if (!Files.isDirectory(path)) {
        throw e;
      }
    }
  }

  /** Returns the bits that the mode of the section's entries must not have. */
  private int checkDownTo(String section) throws IOException {
    checkTop(folder);
    checkTop(root());
    int mode = check(root().resolve(section), ANYBODY_WRITES, LinkOption.NOFOLLOW_LINKS);
    // An earlier release left an entry's mode to the umask, in a section that nobody can enter.
    int forbiddenBits = (mode & ANYBODY_ENTERS) == 0 ? 0 : ANYBODY_WRITES;
    forbiddenInEntries.put(section, forbiddenBits);
    return forbiddenBits;
  }

  /**
   * A volume may be mounted here, whose mode is not the user's choice. That lets others add a
   * section, but not one that passes for this user's.
   */
  private void checkTop(Path path) throws IOException {
    if (amongStrangers) {
      check(path, ANYBODY_WRITES, LinkOption.NOFOLLOW_LINKS);
    } else {
      check(path, 0);
    }
  }

  /** Returns the mode of a folder that passes. */
  private static int check(Path path, int forbiddenBits, LinkOption... options) throws IOException {
    Map<String, Object> found = Files.readAttributes(path, "unix:uid,mode,isDirectory", options);
    if (!Boolean.TRUE.equals(found.get("isDirectory"))) {
      throw new IOException(path + " is no plain folder");
    }
    if (found.get("uid") instanceof Integer owner && owner != USER_ID && owner != ROOT) {
      throw new IOException(path + " belongs to another user, " + owner);
    }
    if (found.get("mode") instanceof Integer mode && (mode & forbiddenBits) == 0) {
      return mode;
    }
    throw new IOException("other users can write to " + path);
  }

  /** Returns whether native libraries can load from a section, which a noexec mount prevents. */
  static boolean runsCodeIn(Path section) throws IOException {
    Path probe = Files.createTempFile(section, ".", ".tmp");
    try {
      Files.setPosixFilePermissions(probe, PosixFilePermissions.fromString("rwx------"));
      return Files.isExecutable(probe);
    } finally {
      Files.deleteIfExists(probe);
    }
  }

  /** Makes a new entry fit to stay, whatever the umask was. */
  static void seal(Path entry) throws IOException {
    try (Stream<Path> tree = Files.walk(entry)) {
      // The entry's own folder comes last.
      for (Path file : tree.toList().reversed()) {
        if (Files.isDirectory(file)) {
          Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(PUBLIC_FOLDER));
        } else {
          sealFile(file);
        }
      }
    }
  }

  private static void sealFile(Path file) throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    // An image's layers keep only whole seconds, and a start cache is named for its jars' times.
    Files.setLastModifiedTime(
        file,
        FileTime.from(Files.getLastModifiedTime(file).toInstant().truncatedTo(ChronoUnit.SECONDS)));
    // Without this, a power cut could leave an entry of empty files that is never made again.
    try (FileChannel channel = FileChannel.open(file)) {
      channel.force(false);
    }
  }
}
