package dev.cordon.internal.boot;

import dev.cordon.Finding;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.RuleContext;
import dev.cordon.internal.admission.rules.Rules;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import java.util.List;

/**
 * Puts a built-in bundle through the gate's rules and its trial, as an install would a vendor's.
 */
public final class BuiltInGate {
  private BuiltInGate() {}

  public static List<Finding> findings(Platform platform, InstalledBundle bundle) {
    Findings findings = new Findings();
    Rules.check(
        bundle.content().descriptor(), RuleContext.of(bundle.content().headers(), false), findings);
    if (bundle.whyUnavailable().isEmpty()) {
      findings.addAll(platform.components.bundles.trials.run(bundle, false).findings());
    }
    return findings.toList();
  }
}
