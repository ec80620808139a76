package dev.cordon.cli;

import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes frames without their padding, hashes them, or both, or neither. */
final class RawOutput implements AutoCloseable {
  private final @Nullable LimitedDraft draft;
  private final @Nullable MessageDigest digest;
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);

  /** Takes over the draft. */
  RawOutput(Optional<LimitedDraft> output, boolean md5) {
    draft = output.orElse(null);
    try {
      digest = md5 ? MessageDigest.getInstance("MD5") : null;
    } catch (NoSuchAlgorithmException e) {
      close();
      throw new MediaException(
          MediaException.Kind.UNSUPPORTED, "this JDK has no MD5; leave --md5 out", e);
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
    if (draft != null) {
      draft.write(buffer);
    }
    buffer.clear();
  }

  /** Commits the output, and returns the MD5 if it was asked for. */
  Optional<String> finish() {
    if (draft != null) {
      draft.commit();
    }
    return Optional.ofNullable(digest).map(hash -> HexFormat.of().formatHex(hash.digest()));
  }

  @Override
  public void close() {
    if (draft != null) {
      draft.close();
    }
  }
}
