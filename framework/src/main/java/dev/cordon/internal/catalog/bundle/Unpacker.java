package dev.cordon.internal.catalog.bundle;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.MediaException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Unpacks a jar, so that a worker which can't write finds its native libraries as files. */
public final class Unpacker {

  private static final int MAX_ENTRIES = 100_000;
  private static final int BUFFER_BYTES = 64 << 10;

  private Unpacker() {}

  /**
   * Unpacks into an empty folder, and never outside it. The folder of another processor's native
   * libraries is left empty.
   *
   * @throws MediaException if the jar is damaged, too large, or has an entry that leads elsewhere
   */
  public static void unpack(Path jar, Path folder, int maxMib) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      if (zip.size() > MAX_ENTRIES) {
        throw new MediaException(
            MediaException.Kind.LIMIT, "it has more than " + MAX_ENTRIES + " files; split it");
      }
      long leftBytes = (long) maxMib << 20;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && !SignatureFiles.has(entry.getName())) {
          Path file = placeOf(entry.getName(), folder);
          Optional<String> foreign = NativeFolders.foreignFolderOf(entry.getName());
          if (foreign.isPresent()) {
            Files.createDirectories(folder.resolve(foreign.get()));
            continue;
          }
          Files.createDirectories(requireNonNull(file.getParent()));
          try (InputStream in = zip.getInputStream(entry)) {
            leftBytes -= copy(in, file, leftBytes);
          }
          if (leftBytes < 0) {
            throw tooLarge(maxMib);
          }
        }
      }
    } catch (ZipException
        | EOFException
        | FileAlreadyExistsException
        | IllegalArgumentException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          "it is no sound jar (" + e.getMessage() + "); build it again",
          e);
    }
  }

  private static Path placeOf(String name, Path folder) throws ZipException {
    if (Stream.of(name.split("/", -1))
        .anyMatch(part -> part.isEmpty() || part.equals(".") || part.equals(".."))) {
      throw new ZipException("the entry '" + name + "' is no plain path");
    }
    return folder.resolve(name);
  }

  /**
   * Counts the bytes as they come, since an entry can lie about its size. It avoids {@code
   * FileChannel.transferFrom}, which takes a failure after the first bytes for the end.
   */
  private static long copy(InputStream in, Path file, long maxBytes) throws IOException {
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
      byte[] buffer = new byte[BUFFER_BYTES];
      long copiedBytes = 0;
      int count;
      while (copiedBytes <= maxBytes && (count = in.read(buffer)) >= 0) {
        out.write(buffer, 0, count);
        copiedBytes += count;
      }
      return copiedBytes;
    }
  }

  public static MediaException tooLarge(int maxMib) {
    return new MediaException(
        MediaException.Kind.LIMIT,
        "it unpacks to more than "
            + maxMib
            + " MiB; split it, or raise the setting max-bundle-mib");
  }
}
