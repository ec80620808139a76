package dev.cordon.osgi;

import dev.cordon.gate.Placement;
import dev.cordon.store.Admission;
import java.nio.file.Path;

/** The platform's side of a bundle that someone installs in the container. */
public interface Admissions {
  /** Puts a jar through the gate, and tells the application if it is refused. */
  void submit(Path jar, String location, Placement placement);

  /** Returns whether a name is that of a bundle in the store. */
  boolean isStored(String name);

  /** Offers an admitted bundle's codecs. */
  void place(Admission admission, Path jar);

  /** Undoes {@link #place}. */
  void withdraw(String name);
}
