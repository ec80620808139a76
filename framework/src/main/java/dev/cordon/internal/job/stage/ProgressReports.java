package dev.cordon.internal.job.stage;

import dev.cordon.Transcode;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.Consumer;

/** Tells a transcode's listener how far it has come. Only the job's own thread uses it. */
public final class ProgressReports {
  public static final Duration INTERVAL = Duration.ofMillis(100);

  private final Consumer<Transcode.Progress> listener;
  private final long startedNs = System.nanoTime();

  /** The first report is always due, so that a listener hears of a job however soon it ends. */
  private long lastNs = startedNs - INTERVAL.toNanos();

  public ProgressReports(Consumer<Transcode.Progress> listener) {
    this.listener = listener;
  }

  /** Reports, unless the last report was only just made. */
  public void sendIfDue(long doneUs, Optional<Long> totalUs) {
    if (System.nanoTime() - lastNs >= INTERVAL.toNanos()) {
      send(Math.max(0, doneUs), totalUs);
    }
  }

  public void sendEnd(long lengthUs) {
    send(lengthUs, Optional.of(lengthUs));
  }

  private void send(long doneUs, Optional<Long> totalUs) {
    lastNs = System.nanoTime();
    listener.accept(
        new Transcode.Progress(
            micros(doneUs),
            totalUs.map(ProgressReports::micros),
            Duration.ofNanos(lastNs - startedNs)));
  }

  private static Duration micros(long timeUs) {
    return Duration.of(timeUs, ChronoUnit.MICROS);
  }
}
