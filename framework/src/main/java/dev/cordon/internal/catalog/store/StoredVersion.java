package dev.cordon.internal.catalog.store;

import dev.cordon.BundleInfo;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * One version on the {@link StoredBundles}.
 *
 * @param state never {@code UNAVAILABLE}, which each platform finds out for itself
 * @param reason why it was set aside
 * @param crashes when each input last crashed it
 */
public record StoredVersion(
    Admission admission, BundleInfo.State state, String reason, Map<String, Instant> crashes) {
  static StoredVersion of(StateFile.Row row) {
    Map<String, Instant> crashes = new HashMap<>();
    for (String crash : row.words("crashes")) {
      String[] parts = crash.split("@", 2);
      crashes.put(parts[0], Instant.ofEpochSecond(Long.parseLong(parts[1])));
    }
    return new StoredVersion(
        Admission.of(row), BundleInfo.State.valueOf(row.get("state")), row.get("reason"), crashes);
  }

  StateFile.Row toRow() {
    StateFile.Row row =
        StateFile.Row.of(
            "state",
            state,
            "reason",
            reason,
            "crashes",
            crashes.entrySet().stream()
                .map(crash -> crash.getKey() + "@" + crash.getValue().getEpochSecond())
                .toList());
    row.fields().putAll(admission.toRow().fields());
    return row;
  }

  StoredVersion in(BundleInfo.State next, String why) {
    return new StoredVersion(admission, next, why, Map.of());
  }

  public boolean isActive() {
    return state == BundleInfo.State.ACTIVE;
  }
}
