package dev.cordon.internal.catalog.bundle;

import dev.cordon.Settings;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The files that can be made again. Each entry is named for its content, and never changes.
 *
 * <p>It has several folders: the home's, and then private ones for a user who can't use that. An
 * entry comes from the first that has it or can be written. So a home that was prepared is whole,
 * whatever the later folders held at the time.
 */
public final class Cache {
  private static final Set<String> SECTIONS_WITH_NATIVE_CODE = Set.of("bundles", "vendor");

  /** Writes an entry's files. */
  public interface Filler {
    void fill(Path folder) throws IOException;
  }

  /** A folder that has what was looked for, or else can be written. */
  private record Place(CacheFolder folder, boolean hasIt) {}

  private final List<CacheFolder> folders;

  /** Starts with {@code CORDON_HOME} if there is one, and else with the XDG cache directory. */
  public Cache(Settings settings) {
    this(foldersOf(settings));
  }

  Cache(List<CacheFolder> folders) {
    this.folders = folders;
    Path first = folders.getFirst().root();
    if (first.toString().contains(":")) {
      throw new MediaException(
          MediaException.Kind.IO,
          first + ": a class path can't hold a colon; set CORDON_HOME to a folder without one");
    }
  }

  private static List<CacheFolder> foldersOf(Settings settings) {
    List<CacheFolder> folders = new ArrayList<>();
    settings.home().ifPresent(home -> folders.add(new CacheFolder(home.resolve("cache"), false)));
    folders.add(new CacheFolder(XdgFolders.of("XDG_CACHE_HOME", ".cache"), false));
    Stream.of(System.getProperty("java.io.tmpdir"), System.getenv("TMPDIR"), "/var/tmp")
        .filter(name -> name != null && name.startsWith("/"))
        .distinct()
        .forEach(
            name ->
                folders.add(new CacheFolder(Path.of(name, "cordon-" + CacheFolder.USER_ID), true)));
    return folders;
  }

  /** Returns a folder to write in, for one kind of entry. Only this user can change it. */
  public Path section(String name) {
    return open(name, /* isSecret= */ false);
  }

  /** As {@link #section}, for what not even root shares with other users. */
  public Path secretSection(String name) {
    return open(name, /* isSecret= */ true);
  }

  private Path open(String section, boolean isSecret) {
    return firstPlace(section, isSecret, unused -> false).folder().root().resolve(section);
  }

  private Place placeFor(String section, String key) {
    return firstPlace(section, /* isSecret= */ false, folder -> folder.has(section, key));
  }

  private Place firstPlace(String section, boolean isSecret, Predicate<CacheFolder> hasIt) {
    StringJoiner reasons = new StringJoiner(". ");
    for (CacheFolder folder : folders) {
      if (hasIt.test(folder)) {
        return new Place(folder, /* hasIt= */ true);
      }
      try {
        Path path = folder.open(section, isSecret);
        if (!folder.equals(folders.getFirst())
            && SECTIONS_WITH_NATIVE_CODE.contains(section)
            && !CacheFolder.runsCodeIn(path)) {
          throw new IOException("it is mounted noexec");
        }
        return new Place(folder, /* hasIt= */ false);
      } catch (IOException e) {
        reasons.add(MediaException.io(folder.root().toString(), e).getMessage());
      }
    }
    throw new MediaException(
        MediaException.Kind.IO,
        "Cordon has nowhere to unpack its files; set CORDON_HOME to a writable folder, or mount one"
            + " at /tmp without noexec, or run 'cordon prepare' as root when you build the image. "
            + reasons);
  }

  /** Returns the folders of a section that exist, and that this user can change. */
  List<Path> ownSections(String name) {
    return folders.stream()
        .filter(folder -> folder.owns(name))
        .map(folder -> folder.root().resolve(name))
        .toList();
  }

  /** Returns whether a file lies in an entry, where no other user can change it. */
  boolean holds(String section, Path file) {
    Path entry = file.getParent();
    if (entry == null) {
      return false;
    }
    String key = String.valueOf(entry.getFileName());
    return folders.stream()
        .anyMatch(folder -> folder.entry(section, key).equals(entry) && folder.has(section, key));
  }

  /** Returns where an entry is, or would be made. */
  Path pathOf(String section, String key) {
    return placeFor(section, key).folder().entry(section, key);
  }

  /** Returns an entry, which is made first if need be. Several processes may do that at once. */
  public Path entry(String section, String key, Filler filler) {
    Place place = placeFor(section, key);
    return place.hasIt()
        ? place.folder().entry(section, key)
        : make(place.folder(), section, key, filler);
  }

  /**
   * As {@link #entry}, but it is kept inside another entry, so that it goes when that does. If that
   * one is read-only, it is kept in the usual place.
   */
  Path entryWithin(Path owner, String section, String key, Filler filler) {
    Path inner = owner.resolve(section);
    if (Files.isReadable(inner.resolve(key))) {
      return inner.resolve(key);
    }
    if (!Files.isWritable(owner)) {
      return entry(section, key, filler);
    }
    try {
      CacheFolder.createPublic(inner);
      return publish(inner, key, filler);
    } catch (IOException e) {
      if (Files.isDirectory(inner.resolve(key))) {
        return inner.resolve(key);
      }
      throw failure(inner, e);
    }
  }

  private static Path make(CacheFolder folder, String section, String key, Filler filler) {
    Path entries = folder.root().resolve(section);
    if (Files.exists(entries.resolve(key)) && !folder.has(section, key)) {
      // Somebody has opened it to other users.
      Scratch.deleteTree(entries.resolve(key));
    }
    try {
      return publish(entries, key, filler);
    } catch (IOException e) {
      if (folder.has(section, key)) {
        return entries.resolve(key);
      }
      throw failure(entries, e);
    }
  }

  private static Path publish(Path folder, String key, Filler filler) throws IOException {
    try (Scratch scratch = Scratch.in(folder, ".")) {
      filler.fill(scratch.create(CacheFolder::createDraft));
      CacheFolder.seal(scratch.path());
      return Files.move(scratch.path(), folder.resolve(key), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static MediaException failure(Path folder, IOException cause) {
    MediaException failure = MediaException.io(folder.toString(), cause);
    return new MediaException(
        failure.kind(),
        failure.getMessage()
            + ". Cordon unpacks its codecs there; set CORDON_HOME to use another folder",
        cause);
  }
}
