package dev.cordon.internal.admission.rules;

import dev.cordon.Finding;
import dev.cordon.Verdict;
import dev.cordon.sandbox.host.PlainText;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Gathers findings. Their words may be a bundle's, so they are made plain here. */
public final class Findings {
  private final Set<Finding> found = new LinkedHashSet<>();

  public void error(String rule, String codec, String message) {
    add(rule, Finding.Severity.ERROR, codec, message);
  }

  public void warning(String rule, String codec, String message) {
    add(rule, Finding.Severity.WARNING, codec, message);
  }

  /** The codec is empty for a finding about the whole bundle. */
  public void add(String rule, Finding.Severity severity, String codec, String message) {
    found.add(
        new Finding(
            rule,
            severity,
            Optional.of(PlainText.of(codec)).filter(name -> !name.isEmpty()),
            PlainText.of(message)));
  }

  public void addAll(List<Finding> findings) {
    found.addAll(findings);
  }

  public boolean hasError() {
    return found.stream().anyMatch(finding -> finding.severity() == Finding.Severity.ERROR);
  }

  public List<Finding> toList() {
    return List.copyOf(found);
  }

  public Verdict toVerdict(String bundleName, String bundleVersion) {
    return new Report(bundleName, bundleVersion, toList());
  }

  private record Report(String bundleName, String bundleVersion, List<Finding> findings)
      implements Verdict {}
}
