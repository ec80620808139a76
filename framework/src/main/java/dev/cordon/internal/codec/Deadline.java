package dev.cordon.internal.codec;

import dev.cordon.media.MediaException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The time by which a job must be over. */
public final class Deadline {
  static final Deadline NONE = new Deadline(Long.MAX_VALUE);

  private final long startedNs = System.nanoTime();
  private final long lengthNs;

  private Deadline(long lengthNs) {
    this.lengthNs = lengthNs;
  }

  /** Starts the clock. */
  static Deadline after(Optional<Duration> timeout) {
    return timeout.map(TimeUnit.NANOSECONDS::convert).map(Deadline::new).orElse(NONE);
  }

  public boolean isSet() {
    return lengthNs != Long.MAX_VALUE;
  }

  public long remainingNs() {
    return isSet() ? lengthNs - (System.nanoTime() - startedNs) : Long.MAX_VALUE;
  }

  boolean hasPassed() {
    return remainingNs() <= 0;
  }

  void check() {
    if (hasPassed()) {
      throw failure();
    }
  }

  public MediaException failure() {
    return new MediaException(
        MediaException.Kind.TIMEOUT,
        "the job was not done within its timeout of "
            + BigDecimal.valueOf(lengthNs, 9).stripTrailingZeros().toPlainString()
            + " s, and was ended; give it a longer one");
  }
}
