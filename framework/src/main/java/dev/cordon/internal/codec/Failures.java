package dev.cordon.internal.codec;

import dev.cordon.media.MediaException;
import java.util.function.Supplier;

/** Names what a failure is about. */
public final class Failures {
  private Failures() {}

  /**
   * Returns a failure whose message starts with {@code subject}, thrown afresh for its stack trace.
   */
  public static MediaException about(String subject, MediaException failure) {
    String prefix = failure.getMessage().startsWith(subject + ": ") ? "" : subject + ": ";
    return new MediaException(failure.kind(), prefix + failure.getMessage(), failure.getCause());
  }

  /** Runs an action, and names the subject of any failure. */
  public static <T> T naming(String subject, Supplier<T> action) {
    try {
      return action.get();
    } catch (MediaException e) {
      throw about(subject, e);
    }
  }

  /** Runs a check, and names the subject of any failure. */
  public static void checking(String subject, Runnable check) {
    try {
      check.run();
    } catch (MediaException e) {
      throw about(subject, e);
    }
  }

  /** Returns the failure of a wait that was interrupted, and keeps the thread's flag set. */
  public static MediaException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new MediaException(MediaException.Kind.CANCELLED, "the job was interrupted", cause);
  }

  static MediaException closed() {
    return new MediaException(MediaException.Kind.CANCELLED, "the job was closed");
  }
}
