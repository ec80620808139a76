package dev.cordon.media;

import java.io.IOException;
import java.io.Serial;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A media job failed. {@link #kind()} says why to a program, and the message says it to a person.
 */
public final class MediaException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  /** The causes that a caller may want to tell apart. */
  public enum Kind {
    /** Nothing that is installed handles this format or setting. */
    UNSUPPORTED,
    /** The media is damaged beyond use. */
    MALFORMED,
    /** The job needs more than a limit allows. */
    LIMIT,
    /** The worker died or broke the protocol. Other jobs are unharmed. */
    CRASHED,
    /** The job passed its deadline, or its worker or its source made no progress. */
    TIMEOUT,
    /** A confined worker could not be started. */
    SANDBOX,
    /** The input could not be read, or the output could not be written. */
    IO,
    /** The thread was interrupted, or the job was closed while it ran. */
    CANCELLED
  }

  private final Kind kind;

  /** Creates a failure without a cause. */
  public MediaException(Kind kind, String message) {
    this(kind, message, null);
  }

  /** Creates a failure that {@code cause} led to. */
  public MediaException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  /** Creates a failure of kind {@link Kind#UNSUPPORTED}. */
  public static MediaException unsupported(String message) {
    return new MediaException(Kind.UNSUPPORTED, message);
  }

  /** Creates a failure of kind {@link Kind#MALFORMED}. */
  public static MediaException malformed(String message) {
    return new MediaException(Kind.MALFORMED, message);
  }

  /** Creates the failure to read or write something, and puts the JDK's terse causes into words. */
  public static MediaException io(String subject, IOException cause) {
    String reason =
        switch (cause) {
          case ClosedByInterruptException unused -> "the job was interrupted";
          case FileSystemException e when e.getReason() != null -> e.getReason();
          case NoSuchFileException unused -> "there is no such file; check its name";
          case AccessDeniedException unused ->
              "permission is denied; check the rights on it and on its folder";
          case FileAlreadyExistsException unused -> "a file is in the way";
          default ->
              Objects.requireNonNullElse(cause.getMessage(), "it could not be read or written");
        };
    return new MediaException(
        cause instanceof ClosedByInterruptException ? Kind.CANCELLED : Kind.IO,
        subject + ": " + reason,
        cause);
  }

  /** Returns why the job failed. */
  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
