package dev.cordon.internal.admission.extras;

import dev.cordon.Finding;
import dev.cordon.Publisher;
import dev.cordon.internal.admission.InstallTarget;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.catalog.store.Admission;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Vouches for one extra's jar, and for no other content.
 *
 * @param keeper does what {@link #accept} is to do
 */
public record ExtraTarget(ExtraJar shipped, Consumer<Map<Admission, Path>> keeper)
    implements InstallTarget {
  @Override
  public Optional<Publisher> vouchedPublisher() {
    return Optional.of(shipped.extra().publisher());
  }

  @Override
  public List<Finding> objections(Admission admission, boolean signedAnew) {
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
  public void accept(Map<Admission, Path> jars) {
    keeper.accept(jars);
  }
}
