package dev.cordon.cli;

import dev.cordon.Destination;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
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
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);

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
    if (frame instanceof VideoFrame picture) {
      for (int index = 0; index < picture.pixelFormat().planeCount(); index++) {
        Plane plane = picture.plane(index);
        for (int y = 0; y < plane.rows(); y++) {
          append(plane.row(y));
        }
      }
    } else {
      append(MemorySegment.ofArray(frame.toByteArray()));
    }
    flush();
  }

  /** The buffer is small, so that a picture may be larger than the heap. */
  private void append(MemorySegment bytes) {
    for (long at = 0; at < bytes.byteSize(); ) {
      int count = (int) Math.min(buffer.remaining(), bytes.byteSize() - at);
      MemorySegment.copy(bytes, at, MemorySegment.ofBuffer(buffer), 0, count);
      buffer.position(buffer.position() + count);
      at += count;
      if (!buffer.hasRemaining()) {
        flush();
      }
    }
  }

  private void flush() {
    buffer.flip();
    if (digest != null) {
      digest.update(buffer.duplicate());
    }
    try {
      while (draft != null && buffer.hasRemaining()) {
        draft.channel().write(buffer);
      }
      buffer.clear();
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
