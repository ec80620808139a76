package dev.cordon.kit;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps what workers write. */
final class WorkerLog extends Handler {
  private static final int MAX_LINES = 10_000;

  private final Logger logger = Logger.getLogger("dev.cordon.worker");
  private final List<String> lines = new ArrayList<>();
  private @Nullable Level earlier;

  void open() {
    earlier = logger.getLevel();
    logger.setLevel(Level.FINE);
    logger.addHandler(this);
  }

  synchronized List<String> lines() {
    return List.copyOf(lines);
  }

  @Override
  public synchronized void publish(LogRecord entry) {
    if (lines.size() < MAX_LINES) {
      lines.add(entry.getMessage());
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
    logger.setLevel(earlier);
  }
}
