package dev.cordon.internal.admission;

import dev.cordon.Finding;
import dev.cordon.Publisher;
import dev.cordon.internal.catalog.store.Admission;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where admitted bundles go. */
public interface InstallTarget {
  /**
   * Returns why a bundle can't go there. It is asked before the trial.
   *
   * @param signedAnew whether it differs from the active version in nothing but its signature
   */
  List<Finding> objections(Admission admission, boolean signedAnew);

  /**
   * Returns whose names and devices a jar may use, if this target knows it by its digest as one
   * that came with Cordon. The gate then asks for no signature, and checks everything else.
   */
  default Optional<Publisher> vouchedPublisher() {
    return Optional.empty();
  }

  /** Takes copies of the jars that were checked, all or none. */
  void accept(Map<Admission, Path> jars);
}
