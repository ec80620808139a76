package dev.cordon.cli;

import dev.cordon.Destination;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes frames without their padding, hashes them, or both, or neither. */
final class RawOutput implements AutoCloseable {
  private final String name;
  private final Destination.@Nullable Draft draft;
  private final @Nullable MessageDigest digest;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  RawOutput(Optional<Destination> destination, boolean md5) {
    name = destination.map(Destination::name).orElse("");
    try {
      digest = md5 ? MessageDigest.getInstance("MD5") : null;
      draft = destination.isPresent() ? destination.get().open() : null;
    } catch (NoSuchAlgorithmException e) {
      throw new MediaException(
          MediaException.Kind.UNSUPPORTED, "this JDK has no MD5; leave --md5 out", e);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void write(Frame frame) {
    if (draft == null && digest == null) {
      return;
    }
    if (frame.sizeBytes() > Integer.MAX_VALUE / 2) {
      throw new MediaException(
          MediaException.Kind.LIMIT, "a frame of more than 1 GiB can't be written or hashed");
    }
    int sizeBytes = (int) frame.sizeBytes();
    buffer =
        buffer.capacity() < sizeBytes
            ? ByteBuffer.allocateDirect(sizeBytes)
            : buffer.clear().limit(sizeBytes);
    frame.copyTo(MemorySegment.ofBuffer(buffer));
    if (digest != null) {
      digest.update(buffer.duplicate());
    }
    try {
      while (draft != null && buffer.hasRemaining()) {
        draft.channel().write(buffer);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Commits the output, and returns the MD5 if it was asked for. */
  Optional<String> finish() {
    try {
      if (draft != null) {
        draft.commit();
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return Optional.ofNullable(digest).map(hash -> HexFormat.of().formatHex(hash.digest()));
  }

  private MediaException failure(IOException cause) {
    return MediaException.io(name, cause);
  }

  @Override
  public void close() {
    try {
      if (draft != null) {
        draft.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
