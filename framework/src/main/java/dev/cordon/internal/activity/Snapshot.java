package dev.cordon.internal.activity;

import dev.cordon.Activity;
import dev.cordon.CodecEvent;
import dev.cordon.internal.catalog.store.StateFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** An {@link Activity}, and its form as the rows of a file. */
record Snapshot(
    long pid,
    String program,
    boolean isRunning,
    List<Worker> workers,
    List<Stream> streams,
    List<Event> events)
    implements Activity {
  record WorkerRow(
      long pid,
      Optional<String> bundle,
      boolean isBusy,
      long residentBytes,
      boolean isConfined,
      List<String> devices)
      implements Worker {}

  record StreamRow(
      String subject, String codecName, String bundleVersion, long outputCount, double outputRate)
      implements Stream {}

  record EventRow(Instant time, CodecEvent.Kind kind, String message) implements Event {}

  Snapshot closed() {
    return new Snapshot(pid, program, false, List.of(), List.of(), events);
  }

  List<StateFile.Row> toRows() {
    List<StateFile.Row> rows = new ArrayList<>();
    rows.add(row("platform", Map.of("pid", pid, "program", program, "running", isRunning)));
    workers.forEach(
        worker ->
            rows.add(
                row(
                    "worker",
                    Map.of(
                        "pid",
                        worker.pid(),
                        "bundle",
                        worker.bundle().orElse(""),
                        "busy",
                        worker.isBusy(),
                        "resident",
                        worker.residentBytes(),
                        "confined",
                        worker.isConfined(),
                        "devices",
                        String.join("\n", worker.devices())))));
    streams.forEach(
        stream ->
            rows.add(
                row(
                    "stream",
                    Map.of(
                        "subject",
                        stream.subject(),
                        "codec",
                        stream.codecName(),
                        "version",
                        stream.bundleVersion(),
                        "count",
                        stream.outputCount(),
                        "rate",
                        stream.outputRate()))));
    events.forEach(
        event ->
            rows.add(
                row(
                    "event",
                    Map.of(
                        "time", event.time(), "kind", event.kind(), "message", event.message()))));
    return rows;
  }

  private static StateFile.Row row(String is, Map<String, Object> values) {
    Map<String, String> fields = new HashMap<>(Map.of("is", is));
    values.forEach((name, value) -> fields.put(name, value.toString()));
    return new StateFile.Row(fields);
  }

  /** Passes over the rows and the kinds of event that a later release may write. */
  static Snapshot of(List<StateFile.Row> rows) {
    List<Worker> workers = new ArrayList<>();
    List<Stream> streams = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    for (StateFile.Row row : rows) {
      UnaryOperator<String> field = name -> row.fields().getOrDefault(name, "");
      switch (field.apply("is")) {
        case "worker" ->
            workers.add(
                new WorkerRow(
                    Long.parseLong(field.apply("pid")),
                    Optional.of(field.apply("bundle")).filter(name -> !name.isEmpty()),
                    Boolean.parseBoolean(field.apply("busy")),
                    Long.parseLong(field.apply("resident")),
                    Boolean.parseBoolean(field.apply("confined")),
                    field.apply("devices").lines().toList()));
        case "stream" ->
            streams.add(
                new StreamRow(
                    field.apply("subject"),
                    field.apply("codec"),
                    field.apply("version"),
                    Long.parseLong(field.apply("count")),
                    Double.parseDouble(field.apply("rate"))));
        case "event" ->
            Arrays.stream(CodecEvent.Kind.values())
                .filter(kind -> kind.name().equals(field.apply("kind")))
                .forEach(
                    kind ->
                        events.add(
                            new EventRow(
                                Instant.parse(field.apply("time")), kind, field.apply("message"))));
        default -> {}
      }
    }
    Map<String, String> platform = rows.getFirst().fields();
    return new Snapshot(
        Long.parseLong(platform.getOrDefault("pid", "")),
        platform.getOrDefault("program", ""),
        Boolean.parseBoolean(platform.get("running")),
        List.copyOf(workers),
        List.copyOf(streams),
        List.copyOf(events));
  }
}
