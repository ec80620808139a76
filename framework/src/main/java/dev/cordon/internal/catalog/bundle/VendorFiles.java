package dev.cordon.internal.catalog.bundle;

import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.DescriptorCoder;
import dev.cordon.internal.catalog.descriptor.DescriptorLimits;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.os.FolderLock;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Vendor bundles as they lie unpacked in the cache. One stays while any process has it pinned. */
public final class VendorFiles {
  /** An entry has one processor's native libraries, and two kinds of machine may share a home. */
  private static final String SECTION =
      NativeFolders.HERE.equals(NativeFolders.X86_64) ? "vendor" : "vendor-" + NativeFolders.HERE;

  private static final String UNPACKED = "bundle";
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  /** An unpacked bundle that nobody deletes until this is closed. */
  public record Pin(CodecBundle bundle, FolderLock lock) implements AutoCloseable {
    @Override
    public void close() {
      lock.close();
    }
  }

  private final Cache cache;

  private final Settings settings;

  public VendorFiles(Cache cache, Settings settings) {
    this.settings = settings;
    this.cache = cache;
  }

  /** Unpacks a jar if need be, and only if it is the one that the digest names. */
  public Pin pin(String digest, Path jar) {
    while (true) {
      Path entry = cache.entry(SECTION, digest, folder -> fill(digest, jar, folder));
      try {
        Object identity = identityOf(entry);
        FolderLock lock = FolderLock.shared(entry);
        try {
          if (identity.equals(identityOf(entry))) {
            return new Pin(read(digest, entry), lock);
          }
          lock.close();
        } catch (IOException | RuntimeException | Error e) {
          lock.close();
          throw e;
        }
      } catch (NoSuchFileException sweptMeanwhile) {
        // It is unpacked again.
      } catch (IOException e) {
        throw MediaException.io(entry.toString(), e);
      }
    }
  }

  private CodecBundle read(String digest, Path entry) {
    Path folder = entry.resolve(UNPACKED);
    return DescriptorCoder.read(parsedDescriptorIn(entry), 1)
        .map(parsed -> CodecBundle.of(digest, folder, false, parsed::getFirst))
        .orElseGet(() -> CodecBundle.read(digest, folder, false, DescriptorLimits.of(settings)));
  }

  /** Its name has the limits, since other limits may refuse the descriptor. */
  private Path parsedDescriptorIn(Path entry) {
    DescriptorLimits limits = DescriptorLimits.of(settings);
    return entry.resolve(
        "descriptor-" + DescriptorCoder.VERSION + "-" + limits.kibibytes() + "-" + limits.depth());
  }

  private void fill(String digest, Path jar, Path entry) throws IOException {
    Path folder = entry.resolve(UNPACKED);
    unpack(digest, jar, folder);
    Descriptor descriptor;
    try {
      descriptor = CodecBundle.descriptorIn(folder, DescriptorLimits.of(settings));
    } catch (MediaException broken) {
      // Reading the bundle will report it.
      return;
    }
    Files.write(parsedDescriptorIn(entry), DescriptorCoder.encode(List.of(descriptor)));
  }

  private static Object identityOf(Path folder) throws IOException {
    return Files.getAttribute(folder, "unix:ino");
  }

  private void unpack(String digest, Path jar, Path folder) throws IOException {
    // From a private copy, so that the bytes can't change between the check and the use.
    try (Scratch copy = privateCopy(jar)) {
      if (!Digests.of(copy.path()).equals(digest)) {
        throw MediaException.malformed(
            jar + " is not the jar that was admitted; install the bundle again");
      }
      Unpacker.unpack(copy.path(), folder, settings.get(Limit.MAX_BUNDLE_MIB));
    }
  }

  public long maxBundleBytes() {
    return (long) settings.get(Limit.MAX_BUNDLE_MIB) << 20;
  }

  /** Returns a place for a jar, where nobody else can change it. */
  public Scratch scratch() {
    return Scratch.in(cache.section(SECTION), ".");
  }

  /** Copies a jar to such a place, unless it is in one. Then a read-only cache will do. */
  public Scratch privateCopy(Path jar) {
    if (cache.holds("jars", jar)) {
      return Scratch.borrowing(jar);
    }
    Scratch copy = scratch();
    try {
      if (Files.exists(jar) && !Files.isRegularFile(jar)) {
        throw new IOException("it is no regular file; name a jar");
      }
      copy.create(path -> Files.copy(jar, path));
      return copy;
    } catch (IOException e) {
      copy.close();
      throw MediaException.io(jar.toString(), e);
    }
  }

  /** Deletes what no process has pinned, but for the digests to keep. */
  public void sweep(Set<String> kept) {
    cache.ownSections(SECTION).forEach(section -> sweep(section, kept));
  }

  private static void sweep(Path section, Set<String> kept) {
    try (Stream<Path> entries = Files.list(section)) {
      for (Path entry : entries.toList()) {
        String name = entry.getFileName().toString();
        if (!name.startsWith(".") && !kept.contains(name)) {
          deleteUnpinned(section, entry);
        } else if (name.startsWith(".")
            && Files.getLastModifiedTime(entry)
                .toInstant()
                .plus(ABANDONED_AFTER)
                .isBefore(Instant.now())) {
          Scratch.deleteTree(entry);
        }
      }
    } catch (IOException e) {
      System.getLogger("dev.cordon").log(Level.DEBUG, "could not sweep the cache", e);
    }
  }

  @SuppressWarnings("try") // A resource is only there to be closed.
  private static void deleteUnpinned(Path section, Path entry) throws IOException {
    Optional<FolderLock> lock = FolderLock.tryExclusive(entry);
    if (lock.isPresent()) {
      // Moved first, so that nobody finds half of it.
      // It is deleted after the lock has gone, since NFS can't remove a folder with an open file.
      try (Scratch bin = Scratch.in(section, ".");
          FolderLock unused = lock.get()) {
        bin.create(path -> Files.move(entry, path, StandardCopyOption.ATOMIC_MOVE));
      }
    }
  }
}
