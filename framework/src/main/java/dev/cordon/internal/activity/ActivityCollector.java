package dev.cordon.internal.activity;

import dev.cordon.Activity;
import dev.cordon.CodecEvent;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.StreamState;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.host.WorkerImage;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Collectors;

/**
 * Keeps track of a platform's sandboxes and events, and counts its workers and streams on request.
 */
public final class ActivityCollector {
  private static final int MAX_EVENTS = 50;
  private static final long MIN_RATE_SPAN_NS = 500_000_000;

  private record Reading(long timeNs, long count, double rate) {}

  private final Backend backend;
  private final Set<WorkerSandbox> sandboxes = Collections.newSetFromMap(new WeakHashMap<>());
  private final Deque<Activity.Event> events = new ConcurrentLinkedDeque<>();
  private final Map<Object, Reading> readings = new WeakHashMap<>();

  public ActivityCollector(Backend backend) {
    this.backend = backend;
  }

  public WorkerSandbox add(WorkerSandbox sandbox) {
    synchronized (sandboxes) {
      sandboxes.add(sandbox);
    }
    return sandbox;
  }

  public void note(CodecEvent event) {
    events.add(new Snapshot.EventRow(Instant.now(), event.kind(), event.message()));
    if (events.size() > MAX_EVENTS) {
      events.remove();
    }
  }

  private List<WorkerSandbox> openSandboxes() {
    synchronized (sandboxes) {
      return List.copyOf(sandboxes);
    }
  }

  /** Returns the process ids of the workers that jobs have now. */
  public Set<Long> busyWorkerPids() {
    return openSandboxes().stream()
        .flatMap(sandbox -> sandbox.workerPids().stream())
        .collect(Collectors.toSet());
  }

  synchronized Snapshot take() {
    List<WorkerSandbox> open = openSandboxes();
    Set<Long> busy = busyWorkerPids();
    return new Snapshot(
        ProcessHandle.current().pid(),
        // The arguments that follow may hold secrets.
        System.getProperty("sun.java.command", "java").split(" ", 2)[0],
        true,
        backend.pool().workers().stream()
            .filter(Worker::isAlive)
            .sorted(Comparator.comparingInt(Worker::pid))
            .map(worker -> describe(worker, busy.contains((long) worker.pid())))
            .toList(),
        open.stream()
            .flatMap(sandbox -> sandbox.streams().stream())
            .map(this::describe)
            .sorted(
                Comparator.comparing(Activity.Stream::subject)
                    .thenComparing(Activity.Stream::codecName))
            .toList(),
        List.copyOf(events));
  }

  private Activity.Stream describe(StreamState stream) {
    long nowNs = System.nanoTime();
    Reading last =
        readings.computeIfAbsent(
            stream.identity(), unused -> new Reading(nowNs, stream.outputCount(), 0));
    if (nowNs - last.timeNs >= MIN_RATE_SPAN_NS) {
      last =
          new Reading(
              nowNs,
              stream.outputCount(),
              (stream.outputCount() - last.count) * 1e9 / (nowNs - last.timeNs));
      readings.put(stream.identity(), last);
    }
    return new Snapshot.StreamRow(
        stream.subject(),
        stream.codec().name(),
        stream.codec().bundleVersion(),
        stream.outputCount(),
        last.rate);
  }

  private Activity.Worker describe(Worker worker, boolean busy) {
    return new Snapshot.WorkerRow(
        worker.pid(),
        bundleOf(worker.image()),
        busy,
        worker.residentBytes(),
        worker.isConfined(),
        worker.image().devices().stream().map(Path::toString).toList());
  }

  private Optional<String> bundleOf(WorkerImage image) {
    Installation now = backend.installation().get();
    if (image.equals(backend.images().software(now.builtIn()))) {
      return Optional.empty();
    }
    return Optional.of(
        now.bundles().stream()
            .map(InstalledBundle::content)
            .filter(bundle -> !bundle.builtIn() && image.bundles().contains(bundle.folder()))
            .map(bundle -> bundle.symbolicName() + " " + bundle.version())
            .findFirst()
            .orElse("a version that was replaced"));
  }
}
