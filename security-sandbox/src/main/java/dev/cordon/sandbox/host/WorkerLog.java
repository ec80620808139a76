package dev.cordon.sandbox.host;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.sandbox.os.ByteStream;
import java.io.ByteArrayOutputStream;
import java.lang.System.Logger.Level;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Passes a worker's output to the host's logger, as text, and remembers what may explain its death.
 */
final class WorkerLog {
  private static final int MAX_LINE_BYTES = 1024;
  private static final Duration LAST_WORDS_LIMIT = Duration.ofMillis(200);
  private static final Pattern CAUSE =
      Pattern.compile(
          "SIG(SEGV|BUS|ILL|FPE)|insufficient memory|^(Error|java\\.lang\\.\\w+Error).*|error while"
              + " loading shared libraries.*");

  /**
   * A worker that has logged this much is slowed down, so that its log can't keep a processor of
   * the host busy.
   */
  private static final long FREE_BYTES = 256 * 1024;

  private static final long PAUSE_NS_PER_BYTE = 4_000;

  private final Thread reader;
  private volatile @Nullable String cause;

  /** Reads the pipe until its writers are gone, and then closes it. */
  WorkerLog(ByteStream pipe) {
    Runnable drain = () -> drain(pipe);
    Runnable close = pipe::close;
    reader =
        Thread.ofPlatform()
            .name("cordon-worker-log")
            .daemon()
            .unstarted(
                () -> {
                  // A process blocks if nobody empties its pipe.
                  Resilient.complete(drain);
                  Resilient.complete(close);
                });
    try {
      reader.start();
    } catch (OutOfMemoryError noThread) {
      // The process runs already, and its owner must get hold of it. A JVM ignores a closed log.
      pipe.close();
    }
  }

  private void drain(ByteStream pipe) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment buffer = arena.allocate(16 * 1024);
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      long totalBytes = 0;
      for (int count = pipe.read(buffer); count > 0; count = pipe.read(buffer)) {
        HeapReserve.require();
        totalBytes += count;
        // A sound codec's odd line is not held up, however long it runs.
        if (totalBytes > FREE_BYTES && count == buffer.byteSize()) {
          LockSupport.parkNanos(count * PAUSE_NS_PER_BYTE);
        }
        for (byte next : buffer.asSlice(0, count).toArray(JAVA_BYTE)) {
          if (next == '\n') {
            accept(line.toString(UTF_8));
            line.reset();
          } else if (line.size() < MAX_LINE_BYTES) {
            line.write(next);
          }
        }
      }
    }
  }

  private void accept(String line) {
    String text = PlainText.of(line.replace('\t', ' '));
    Matcher matcher = CAUSE.matcher(text);
    if (cause == null && matcher.find()) {
      String found = matcher.group();
      cause =
          !found.startsWith("java.lang.")
              ? found
              : found.contains("OutOfMemory") ? "insufficient memory" : "an internal error";
    }
    Resilient.log("dev.cordon.worker", Level.DEBUG, text, null);
  }

  /** Returns what a worker that has ended said of why. */
  Optional<String> cause() {
    try {
      reader.join(LAST_WORDS_LIMIT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Optional.ofNullable(cause);
  }

  /** Waits until the process has ended. */
  void awaitEnd() throws InterruptedException {
    reader.join();
  }
}
