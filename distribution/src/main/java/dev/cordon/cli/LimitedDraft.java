package dev.cordon.cli;

import dev.cordon.Destination;
import dev.cordon.JobLimits;
import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** An output that the command line writes by itself, within a job's deadline and output limit. */
final class LimitedDraft implements AutoCloseable {
  private final String name;
  private final int maxMib;
  private final Optional<Duration> timeout;
  private final long startedNs;

  /** A pipe that nobody reads would hold the job's own thread past its deadline. */
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(
          Thread.ofPlatform().name("cordon-write").daemon().factory());

  private final Destination.Draft draft;
  private long lengthBytes;

  /** Opens the output of a job that started at a time of {@link System#nanoTime()}. */
  LimitedDraft(Destination destination, JobLimits limits, long startedNs) {
    this.name = destination.name();
    this.maxMib = limits.applyTo(Settings.fromEnvironment()).get(Limit.MAX_OUTPUT_MIB);
    this.timeout = limits.timeout();
    this.startedNs = startedNs;
    this.draft = inTime(destination::open);
  }

  private interface Io<T> {
    T run() throws IOException;
  }

  void write(ByteBuffer data) {
    lengthBytes += data.remaining();
    if (lengthBytes > (long) maxMib << 20) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          name
              + ": it would take "
              + lengthBytes
              + " bytes, which is over the limit of "
              + maxMib
              + " MiB; if that is as it should be, raise the setting max-output-mib"
              + " (CORDON_MAX_OUTPUT_MIB)");
    }
    while (data.hasRemaining()) {
      inTime(() -> draft.channel().write(data));
    }
  }

  void commit() {
    inTime(
        () -> {
          draft.commit();
          return true;
        });
  }

  private <T> T inTime(Io<T> action) {
    try {
      return timeout.isPresent() ? await(action::run, timeout.get()) : action.run();
    } catch (IOException e) {
      throw MediaException.io(name, e);
    }
  }

  private <T> T await(Callable<T> action, Duration limit) throws IOException {
    long leftNs = TimeUnit.NANOSECONDS.convert(limit) - (System.nanoTime() - startedNs);
    try {
      if (leftNs <= 0) {
        throw new TimeoutException();
      }
      return writer.submit(action).get(leftNs, TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClosedByInterruptException();
    } catch (TimeoutException e) {
      throw new MediaException(
          MediaException.Kind.TIMEOUT,
          name + ": it was not written within the job's timeout; give a longer --timeout",
          e);
    }
  }

  @Override
  public void close() {
    writer.shutdown();
    try {
      draft.close();
    } catch (IOException e) {
      throw MediaException.io(name, e);
    }
  }
}
