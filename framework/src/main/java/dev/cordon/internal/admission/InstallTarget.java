package dev.cordon.internal.admission;

import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.Finding;
import java.util.List;
import java.util.Map;
import java.nio.file.Path;
/** Where admitted bundles go. */
public interface InstallTarget {
  /**
   * Returns why a bundle can't go there. It is asked before the trial.
   *
   * @param signedAnew whether it differs from the active version in nothing but its signature
   */
  List<Finding> objections(Admission admission, boolean signedAnew);

  /** Takes copies of the jars that were checked, all or none. */
  void accept(Map<Admission, Path> jars);
}
