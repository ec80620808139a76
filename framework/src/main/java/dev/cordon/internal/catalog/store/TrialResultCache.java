package dev.cordon.internal.catalog.store;

import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.MeasuredRate;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Remembers trials, so that no start pays for one. A lost record is made again. */
public final class TrialResultCache {
  private static final int KEPT_RECORDS = 1024;

  private final StateFile state;

  public TrialResultCache(Path folder) {
    state = new StateFile(folder.resolve("trials.properties"));
  }

  public String stamp() {
    return state.stamp();
  }

  public TrialRecords read() {
    Map<String, TrialResult> byKey = new LinkedHashMap<>();
    state.read(TrialResult::of).forEach(result -> byKey.putIfAbsent(result.key(), result));
    return new TrialRecords(byKey);
  }

  public void put(TrialResult result) {
    update(unused -> result);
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
          return newest;
        });
  }
}
