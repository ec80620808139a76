package dev.cordon.internal.catalog.bundle;

import dev.cordon.Settings;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;

/** The folder of what can be made again. Each entry is named for its content, and never changes. */
public final class Cache {
  /** Part of the path, so that releases with different layouts can share a home. */
  private static final String LAYOUT = "v1";

  /** Writes an entry's files. */
  public interface Filler {
    void fill(Path folder) throws IOException;
  }

  private final Path root;

  /** Uses {@code CORDON_HOME} if there is one, and else the XDG cache directory. */
  public Cache(Settings settings) {
    Path folder =
        settings
            .home()
            .map(home -> home.resolve("cache"))
            .orElseGet(() -> XdgFolders.of("XDG_CACHE_HOME", ".cache"));
    root = folder.toAbsolutePath().normalize().resolve(LAYOUT);
    if (root.toString().contains(":")) {
      throw new MediaException(
          MediaException.Kind.IO,
          folder + ": a class path can't hold a colon; set CORDON_HOME to a folder without one");
    }
  }

  /** Returns a folder for one kind of entry, which only this user can enter. */
  public Path section(String name) {
    try {
      return Files.createDirectories(
          root.resolve(name),
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Returns where an entry is, or would be. */
  Path placeOf(String section, String key) {
    return root.resolve(section).resolve(key);
  }

  /** Returns an entry, which is made first if need be. Several processes may do that at once. */
  public Path entry(String section, String key, Filler filler) {
    Path entry = placeOf(section, key);
    if (Files.isDirectory(entry)) {
      return entry;
    }
    try (Scratch scratch = Scratch.in(section(section), ".")) {
      filler.fill(scratch.create(Files::createDirectory));
      sync(scratch.path());
      Files.move(scratch.path(), entry, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.isDirectory(entry)) {
        throw failure(e);
      }
    }
    return entry;
  }

  /** Without this, a power cut could leave an entry of empty files that is never made again. */
  private static void sync(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        try (FileChannel channel = FileChannel.open(file)) {
          channel.force(false);
        }
      }
    }
  }

  private MediaException failure(IOException cause) {
    MediaException failure = MediaException.io(root.toString(), cause);
    return new MediaException(
        failure.kind(),
        failure.getMessage()
            + ". Cordon unpacks its codecs there; set CORDON_HOME to use another folder",
        cause);
  }
}
