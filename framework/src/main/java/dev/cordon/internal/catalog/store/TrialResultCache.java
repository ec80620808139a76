package dev.cordon.internal.catalog.store;

import dev.cordon.internal.catalog.registry.MeasuredRate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Remembers trials by the jar's digest, so that no start pays for one. A lost record is made again.
 */
public final class TrialResultCache {
  private static final int KEPT_RECORDS = 1024;

  private final StateFile state;

  public TrialResultCache(Path folder) {
    state = new StateFile(folder.resolve("trials.properties"));
  }

  public String stamp() {
    return state.stamp();
  }

  public Map<String, TrialResult> byDigest() {
    return state.read(TrialResult::of).stream()
        .collect(Collectors.toMap(TrialResult::digest, record -> record, (newer, unused) -> newer));
  }

  public void put(TrialResult record) {
    update(record.digest(), unused -> record);
  }

  /** Replaces one codec's figures. */
  public void putFigures(String digest, String codec, List<MeasuredRate> measuredRates) {
    update(
        digest,
        old ->
            new TrialResult(
                digest,
                old.findings(),
                Stream.concat(
                        old.measuredRates().stream()
                            .filter(measuredRate -> !measuredRate.codec().equals(codec)),
                        measuredRates.stream())
                    .toList()));
  }

  private void update(String digest, UnaryOperator<TrialResult> change) {
    state.locked(
        () -> {
          List<TrialResult> all = new ArrayList<>(state.read(TrialResult::of));
          TrialResult old =
              all.stream()
                  .filter(record -> record.digest().equals(digest))
                  .findFirst()
                  .orElse(new TrialResult(digest, List.of(), List.of()));
          all.remove(old);
          all.addFirst(change.apply(old));
          state.write(all.stream().limit(KEPT_RECORDS).map(TrialResult::toRow).toList());
          return all;
        });
  }
}
