package dev.cordon.internal.boot;

import dev.cordon.CodecEvent;
import dev.cordon.Finding;
import dev.cordon.Verdict;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.Registry;
import dev.cordon.internal.telemetry.Telemetry;
import dev.cordon.sandbox.host.PlainText;
import dev.cordon.sandbox.host.Resilient;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the application's listeners, in order, on a thread of its own. */
final class Events implements Registry.Listener, AutoCloseable {
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(5);

  private record Event(
      Kind kind, String bundleName, String bundleVersion, String message, List<Finding> findings)
      implements CodecEvent {}

  private final List<Consumer<CodecEvent>> listeners = new CopyOnWriteArrayList<>();
  private final ThreadPoolExecutor thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          Thread.ofPlatform().name("cordon-events").daemon().factory());

  final Telemetry telemetry = new Telemetry();

  Events() {
    // When the first event comes, there may be no room for a thread.
    thread.prestartCoreThread();
  }

  CodecEvent.Subscription subscribe(Consumer<? super CodecEvent> listener) {
    Consumer<CodecEvent> own = listener::accept;
    listeners.add(own);
    return () -> listeners.remove(own);
  }

  void emit(CodecEvent.Kind kind, CodecBundle bundle, String message) {
    if (kind == CodecEvent.Kind.STREAM_MOVED || kind == CodecEvent.Kind.STREAM_RECOVERED) {
      telemetry.streamMoved(kind == CodecEvent.Kind.STREAM_MOVED, PlainText.of(message));
    }
    emit(
        new Event(kind, bundle.symbolicName(), bundle.version(), PlainText.of(message), List.of()));
  }

  /** Tells the operator's metrics of a refusal. */
  void countRefusal(String source, Verdict verdict) {
    telemetry.bundleRefused(
        errors(verdict).map(Finding::rule).distinct().collect(Collectors.joining(" ")),
        refusal(source, verdict));
  }

  private static String refusal(String source, Verdict verdict) {
    return PlainText.of(
        source
            + " is refused: "
            + errors(verdict).map(Finding::toString).collect(Collectors.joining("; ")));
  }

  private static Stream<Finding> errors(Verdict verdict) {
    return verdict.findings().stream()
        .filter(finding -> finding.severity() == Finding.Severity.ERROR);
  }

  /** Tells the log and the listeners of a refusal that no caller waits for. */
  void refused(String source, Verdict verdict) {
    String message = refusal(source, verdict);
    Resilient.log("dev.cordon", Level.WARNING, message, null);
    emit(
        new Event(
            CodecEvent.Kind.REFUSED,
            verdict.bundleName(),
            verdict.bundleVersion(),
            message,
            verdict.findings()));
  }

  private void emit(Event event) {
    for (Consumer<CodecEvent> listener : listeners) {
      later(() -> listener.accept(event));
    }
  }

  /** Runs what must not hold up a stream, after the events so far. */
  void later(Runnable task) {
    try {
      thread.execute(() -> handle(task));
    } catch (RejectedExecutionException closed) {
      // Nobody listens to a platform that has stopped.
    }
  }

  private static void handle(Runnable task) {
    try {
      if (Resilient.awaitHeap()) {
        BackgroundTasks.logFailure("an event's handling", task);
      }
    } catch (Throwable unreportable) {
      // A thread that died here might not be replaced.
    }
  }

  @Override
  public void changed(Optional<InstalledBundle> before, Optional<InstalledBundle> after) {
    CodecBundle bundle = after.or(() -> before).orElseThrow().content();
    String subject = bundle.symbolicName() + " " + bundle.version();
    String lack =
        after
            .flatMap(InstalledBundle::whyUnavailable)
            .map(why -> " unavailable: " + why)
            .orElse("");
    String but = lack.isEmpty() ? "" : ", but is" + lack;
    if (after.isEmpty()) {
      emit(CodecEvent.Kind.REMOVED, bundle, subject + " was removed");
    } else if (before.isEmpty()) {
      emit(CodecEvent.Kind.INSTALLED, bundle, subject + " was installed" + but);
    } else if (!before.get().content().digest().equals(bundle.digest())) {
      boolean older =
          bundle.headers().version().compareTo(before.get().content().headers().version()) < 0;
      emit(
          older ? CodecEvent.Kind.ROLLED_BACK : CodecEvent.Kind.UPDATED,
          bundle,
          subject + " took the place of " + before.get().content().version() + but);
    } else if (!before.get().jars().equals(after.get().jars()) && lack.isEmpty()) {
      emit(
          CodecEvent.Kind.UPDATED,
          bundle,
          subject + " now runs with " + after.get().describeLibraries());
    } else if (!before.get().runsLike(after.get())) {
      emit(
          CodecEvent.Kind.AVAILABILITY_CHANGED,
          bundle,
          subject + " is" + (lack.isEmpty() ? " available" : lack));
    }
  }

  /** Delivers what is waiting first. */
  @Override
  public void close() {
    BackgroundTasks.shutDown(thread, CLOSE_LIMIT);
  }
}
