package dev.cordon.spark.internal.executor;

import static java.util.Objects.requireNonNull;

import dev.cordon.Limit;
import dev.cordon.media.MediaException;
import dev.cordon.spark.internal.config.Mode;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/** What is wrong with one file, as the columns {@code error_kind} and {@code error} show it. */
public record Failure(MediaException.Kind kind, String message) implements Serializable {
  /** These say something of one file. A store that is down would not. */
  private static final List<Class<? extends IOException>> OF_ONE_FILE =
      List.of(
          FileNotFoundException.class,
          AccessDeniedException.class,
          AccessControlException.class,
          ChecksumException.class,
          EOFException.class);

  /**
   * Blames the file.
   *
   * @throws MediaException the same one, if the fault is the executor's or the storage's, so that
   *     Spark tries the task again; or if the mode says so
   */
  public static Failure of(MediaException e, Mode mode) {
    boolean isOfFile =
        switch (e.kind()) {
          case SANDBOX, CANCELLED -> false;
          case IO ->
              Stream.<@Nullable Throwable>iterate(
                      e, Objects::nonNull, cause -> requireNonNull(cause).getCause())
                  .anyMatch(cause -> OF_ONE_FILE.stream().anyMatch(type -> type.isInstance(cause)));
          case TIMEOUT -> !e.getMessage().endsWith(Limit.MAX_WAIT_SECONDS.settingName());
          case UNSUPPORTED, MALFORMED, LIMIT, CRASHED -> true;
        };
    if (!isOfFile || mode == Mode.FAILFAST) {
      throw e;
    }
    return new Failure(
        e.kind(),
        e.getMessage().replace("the setting total-memory-mib", "spark.executor.memoryOverhead"));
  }

  public String kindName() {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
