package dev.cordon.internal.io;

import static java.util.Objects.requireNonNull;

import dev.cordon.Destination;
import dev.cordon.sandbox.os.OperatingSystem;
import dev.cordon.sandbox.os.UnnamedFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that is written beside its place, and moved there when it is whole. */
public record FileDestination(Path file, boolean replace) implements Destination {
  @Override
  public String name() {
    return file.toString();
  }

  @Override
  public Optional<Path> path() {
    return Optional.of(file);
  }

  @Override
  public Draft open() throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder; name a file in it");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A device or a named pipe holds nothing to keep, and must not be replaced by a file.
      return DeviceDraft.open(file);
    }
    if (!replace && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw exists();
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    if (!Files.isDirectory(requireNonNull(target.getParent()))) {
      throw new IOException("its folder doesn't exist; create that first");
    }
    return new FileDraft(target, replace);
  }

  private static IOException exists() {
    return new FileAlreadyExistsException(
        null, null, "it exists already; choose another name, or ask to overwrite it");
  }

  /** A link fails, as one step, if a file has appeared meanwhile; a rename would replace it. */
  static void publishWithoutReplacing(Path draft, Path target) throws IOException {
    try {
      Files.createLink(target, draft);
    } catch (FileAlreadyExistsException e) {
      throw exists();
    } catch (IOException | UnsupportedOperationException noLinksHere) {
      Files.move(draft, target);
    }
  }

  private record DeviceDraft(Draft draft, OutputStream stream) implements Draft {
    static Draft open(Path device) throws IOException {
      OutputStream stream = Files.newOutputStream(device, StandardOpenOption.WRITE);
      return new DeviceDraft(Destination.of(device.toString(), stream).open(), stream);
    }

    @Override
    public WritableByteChannel channel() {
      return draft.channel();
    }

    @Override
    public void commit() throws IOException {
      draft.commit();
    }

    @Override
    public void close() throws IOException {
      stream.close();
    }
  }

  private static final class FileDraft implements Draft {
    private final Path target;
    private final boolean replace;
    private final Scratch scratch;
    private final FileChannel channel;

    /**
     * Where the file system has none, the draft has the scratch name from the start, and a kill
     * leaves that behind.
     */
    private final @Nullable UnnamedFile unnamed;

    @SuppressWarnings("try") // A resource is only there to be closed.
    FileDraft(Path target, boolean replace) throws IOException {
      this.target = target;
      this.replace = replace;
      this.scratch = Scratch.in(requireNonNull(target.getParent()), ".cordon-");
      this.unnamed =
          OperatingSystem.current()
              .createUnnamedFile(requireNonNull(target.getParent()))
              .orElse(null);
      try {
        channel =
            unnamed != null
                ? FileChannel.open(
                    unnamed.path(), StandardOpenOption.READ, StandardOpenOption.WRITE)
                : scratch.create(
                    path ->
                        FileChannel.open(
                            path,
                            StandardOpenOption.CREATE_NEW,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE));
        if (Files.exists(target)
            && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(
              unnamed != null ? unnamed.path() : scratch.path(),
              Files.getPosixFilePermissions(target));
        }
      } catch (IOException e) {
        try (scratch;
            UnnamedFile unused = unnamed) {
          throw e;
        }
      }
    }

    @Override
    public WritableByteChannel channel() {
      return channel;
    }

    @Override
    public void commit() throws IOException {
      channel.force(false);
      channel.close();
      if (unnamed != null) {
        scratch.create(unnamed::linkAs);
      }
      if (replace) {
        Files.move(scratch.path(), target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        publishWithoutReplacing(scratch.path(), target);
      }
      close();
    }

    @Override
    @SuppressWarnings("try") // A resource is only there to be closed.
    public void close() throws IOException {
      try (scratch;
          UnnamedFile unused = unnamed) {
        channel.close();
      }
    }
  }
}
