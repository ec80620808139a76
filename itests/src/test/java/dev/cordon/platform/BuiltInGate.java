package dev.cordon.platform;

import dev.cordon.Finding;
import dev.cordon.registry.InstalledBundle;
import dev.cordon.rules.Findings;
import dev.cordon.rules.Rules;
import dev.cordon.rules.Setting;
import java.util.List;

/**
 * Puts a built-in bundle through the gate's rules and its trial, as an install would a vendor's.
 */
public final class BuiltInGate {
  private BuiltInGate() {}

  public static List<Finding> findings(Platform platform, InstalledBundle bundle) {
    Findings findings = new Findings();
    Rules.check(
        bundle.content().descriptor(), Setting.of(bundle.content().headers(), false), findings);
    if (bundle.whyUnavailable().isEmpty()) {
      findings.addAll(platform.trials.run(bundle, false).findings());
    }
    return findings.toList();
  }
}
