package dev.cordon.internal.admission.rules;

import dev.cordon.Finding;
import dev.cordon.internal.catalog.store.Admission;
import java.util.List;
import java.util.Optional;

/** Nobody slips an older version, with its known flaws, in for a newer one. */
public final class VersionRises {
  private VersionRises() {}

  public static List<Finding> check(Admission offered, Optional<Admission> active) {
    Findings findings = new Findings();
    active
        .filter(current -> !current.digest().equals(offered.digest()))
        .ifPresent(
            current -> {
              int order = offered.version().compareTo(current.version());
              if (order < 0) {
                findings.error(
                    "cordon/version",
                    "",
                    "version "
                        + current.version()
                        + " is installed, which is newer; to go back, use 'cordon bundle"
                        + " rollback'");
              } else if (order == 0 && !current.publisher().isEmpty()) {
                findings.error(
                    "cordon/version",
                    "",
                    "version "
                        + current.version()
                        + " is installed, with other content; raise Bundle-Version");
              }
            });
    return findings.toList();
  }
}
