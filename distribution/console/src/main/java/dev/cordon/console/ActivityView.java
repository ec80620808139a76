package dev.cordon.console;

import dev.cordon.Activity;
import java.util.Map;

/** A platform's activity, as the page shows it. */
final class ActivityView {
  private ActivityView() {}

  static Map<String, Object> of(Activity platform) {
    return Map.of(
        "pid", platform.pid(),
        "program", platform.program(),
        "running", platform.isRunning(),
        "workers",
            platform.workers().stream()
                .map(
                    worker ->
                        Map.of(
                            "pid",
                            worker.pid(),
                            "bundle",
                            worker.bundle().orElse(""),
                            "busy",
                            worker.isBusy(),
                            "residentBytes",
                            worker.residentBytes(),
                            "confined",
                            worker.isConfined(),
                            "devices",
                            worker.devices()))
                .toList(),
        "streams",
            platform.streams().stream()
                .map(
                    stream ->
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
                            stream.outputRate()))
                .toList(),
        "events",
            platform.events().stream()
                .map(
                    event ->
                        Map.of(
                            "timeMs",
                            event.time().toEpochMilli(),
                            "kind",
                            Call.label(event.kind()),
                            "message",
                            event.message()))
                .toList());
  }
}
