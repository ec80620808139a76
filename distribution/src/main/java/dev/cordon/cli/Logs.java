package dev.cordon.cli;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Sends the platform's log to standard error, a line for each entry. */
final class Logs extends Handler {
  /** Held, since the JDK would drop an unreferenced logger along with its settings. */
  private static final Logger CORDON = Logger.getLogger("dev.cordon");

  private Logs() {}

  static synchronized void configure(boolean verbose) {
    CORDON.setUseParentHandlers(false);
    CORDON.setLevel(verbose ? Level.FINE : Level.WARNING);
    if (CORDON.getHandlers().length == 0) {
      CORDON.addHandler(new Logs());
    }
  }

  @Override
  public void publish(LogRecord entry) {
    String source = entry.getLoggerName().endsWith(".worker") ? "worker: " : "cordon: ";
    System.err.println(
        Console.plain(
            source
                + entry.getMessage()
                + (entry.getThrown() == null ? "" : ": " + entry.getThrown())));
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
