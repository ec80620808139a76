package dev.cordon.internal.admission.extras;

import dev.cordon.Finding;
import dev.cordon.Publisher;
import dev.cordon.internal.admission.VouchingTarget;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.catalog.store.Admission;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Vouches for one extra's jar, and for no other content.
 *
 * @param keeper does what {@link #accept} is to do
 */
public record ExtraTarget(ExtraJar shipped, BiFunction<Admission, Path, List<Finding>> keeper)
    implements VouchingTarget {
  @Override
  public Publisher publisher() {
    return shipped.extra().publisher();
  }

  @Override
  public List<Finding> objections(Admission admission) {
    Findings findings = new Findings();
    if (!admission.digest().equals(shipped.digest())
        || !admission.name().equals(shipped.extra().bundleName())) {
      findings.error(
          "cordon/signature",
          "",
          shipped.file() + " is not the jar that came with Cordon; install Cordon again");
    }
    return findings.toList();
  }

  @Override
  public List<Finding> accept(Admission admission, Path jar) {
    return keeper.apply(admission, jar);
  }
}
