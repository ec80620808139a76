package dev.cordon.internal.catalog.store;

import static java.util.Objects.requireNonNull;

import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.MeasuredRate;
import dev.cordon.media.MediaException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Remembers trials, so that no start pays for one. A lost record is made again. */
public final class TrialResultCache {
  private static final int KEPT_RECORDS = 1024;

  private final StateFile state;

  /** The results that a read-only store could not take. They last as long as the platform. */
  private final Map<String, TrialResult> unsaved = new ConcurrentHashMap<>();

  public TrialResultCache(Path folder) {
    state = new StateFile(folder.resolve("trials.properties"));
  }

  public String stamp() {
    return state.stamp() + " " + unsaved.hashCode();
  }

  public TrialRecords read() {
    Map<String, TrialResult> byKey = new LinkedHashMap<>();
    state.read(TrialResult::of).forEach(result -> byKey.putIfAbsent(result.key(), result));
    byKey.putAll(unsaved);
    return new TrialRecords(byKey);
  }

  public void put(TrialResult result) {
    try {
      update(unused -> result);
    } catch (MediaException e) {
      if (e.kind() != MediaException.Kind.IO
          || Files.isWritable(requireNonNull(state.file().getParent()))) {
        throw e;
      }
      unsaved.put(result.key(), result);
    }
  }

  /** Replaces one codec's figures. */
  public void putFigures(InstalledBundle bundle, String codec, List<MeasuredRate> measuredRates) {
    update(
        known -> {
          TrialResult old =
              known
                  .inEffect(bundle)
                  .orElse(new TrialResult(TrialRecords.keyOf(bundle), List.of(), List.of()));
          return new TrialResult(
              old.key(),
              old.findings(),
              Stream.concat(
                      old.measuredRates().stream()
                          .filter(measuredRate -> !measuredRate.codec().equals(codec)),
                      measuredRates.stream())
                  .toList());
        });
  }

  private void update(Function<TrialRecords, TrialResult> change) {
    state.locked(
        () -> {
          TrialRecords known = read();
          TrialResult newest = change.apply(known);
          state.write(
              Stream.concat(
                      Stream.of(newest),
                      known.byKey().values().stream()
                          .filter(result -> !result.key().equals(newest.key())))
                  .limit(KEPT_RECORDS)
                  .map(TrialResult::toRow)
                  .toList());
          unsaved.remove(newest.key());
          return newest;
        });
  }
}
