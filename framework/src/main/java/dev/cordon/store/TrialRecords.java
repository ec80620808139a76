package dev.cordon.store;

import dev.cordon.registry.Figure;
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
public final class TrialRecords {
  private static final int KEPT_RECORDS = 1024;

  private final StateFile state;

  public TrialRecords(Path folder) {
    state = new StateFile(folder.resolve("trials.properties"));
  }

  public String stamp() {
    return state.stamp();
  }

  public Map<String, TrialRecord> byDigest() {
    return state.read(TrialRecord::of).stream()
        .collect(Collectors.toMap(TrialRecord::digest, record -> record, (newer, unused) -> newer));
  }

  public void put(TrialRecord record) {
    update(record.digest(), unused -> record);
  }

  /** Replaces one codec's figures. */
  public void putFigures(String digest, String codec, List<Figure> figures) {
    update(
        digest,
        old ->
            new TrialRecord(
                digest,
                old.findings(),
                Stream.concat(
                        old.figures().stream().filter(figure -> !figure.codec().equals(codec)),
                        figures.stream())
                    .toList()));
  }

  private void update(String digest, UnaryOperator<TrialRecord> change) {
    state.locked(
        () -> {
          List<TrialRecord> all = new ArrayList<>(state.read(TrialRecord::of));
          TrialRecord old =
              all.stream()
                  .filter(record -> record.digest().equals(digest))
                  .findFirst()
                  .orElse(new TrialRecord(digest, List.of(), List.of()));
          all.remove(old);
          all.addFirst(change.apply(old));
          state.write(all.stream().limit(KEPT_RECORDS).map(TrialRecord::toRow).toList());
          return all;
        });
  }
}
