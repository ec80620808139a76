package dev.cordon.internal.swap;

import dev.cordon.media.Frame;
import org.jspecify.annotations.Nullable;

/**
 * The last frame that the application was given, which a replay must find again. The frame itself
 * is kept, so that only a replay pays for a fingerprint.
 */
final class LastFrame {
  private @Nullable Frame frame;
  private @Nullable FrameFingerprint fingerprint;

  void keep(Frame delivered) {
    forget();
    frame = delivered.retain();
  }

  /** Keeps only a fingerprint, or nothing. */
  void set(@Nullable FrameFingerprint delivered) {
    forget();
    fingerprint = delivered;
  }

  @Nullable FrameFingerprint fingerprint() {
    return frame == null ? fingerprint : FrameFingerprint.of(frame);
  }

  void forget() {
    if (frame != null) {
      frame.close();
    }
    frame = null;
    fingerprint = null;
  }
}
