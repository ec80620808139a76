package dev.cordon.internal.osgi;

import dev.cordon.internal.admission.InstallTarget;
import dev.cordon.internal.catalog.store.Admission;
import java.nio.file.Path;

/** The platform's side of a bundle that someone installs in the container. */
public interface ContainerInstalls {
  /** Puts a jar through the gate, and tells the application if it is refused. */
  void submit(Path jar, String location, InstallTarget target);

  /** Returns whether a name is that of a bundle in the store. */
  boolean isStored(String name);

  /** Offers an admitted bundle's codecs. */
  void place(Admission admission, Path jar);

  /** Undoes {@link #place}. */
  void withdraw(String name);
}
