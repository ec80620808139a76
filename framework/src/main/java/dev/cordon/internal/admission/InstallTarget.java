package dev.cordon.internal.admission;

import dev.cordon.Finding;
import dev.cordon.internal.catalog.store.Admission;
import java.nio.file.Path;
import java.util.List;

/** Where an admitted bundle goes. */
public interface InstallTarget {
  /** Returns why a bundle can't go there. It is asked before the trial. */
  List<Finding> objections(Admission admission);

  /** Takes a copy of the jar that was checked, or returns objections that have arisen meanwhile. */
  List<Finding> accept(Admission admission, Path jar);
}
