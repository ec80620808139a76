package dev.cordon;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** What the gate made of a bundle. */
@ProviderType
public interface Verdict {
  /** Returns the bundle's symbolic name, or the empty string if none could be read. */
  String bundleName();

  /** Returns the bundle's version, or the empty string if none could be read. */
  String bundleVersion();

  /** Returns all that was found. */
  List<Finding> findings();

  /** Returns whether no finding is an error. */
  default boolean isAdmitted() {
    return findings().stream().noneMatch(finding -> finding.severity() == Finding.Severity.ERROR);
  }
}
