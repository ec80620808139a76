package dev.cordon;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One version of a bundle that is built in, stored, or installed in the container. */
@ProviderType
public interface BundleInfo {
  /** What a version is good for now. */
  enum State {
    /** New streams use it. */
    ACTIVE,
    /** It would be active, but lacks a device, a library or trust. */
    UNAVAILABLE,
    /** It is kept for a rollback. */
    STANDBY,
    /** It kept crashing. Installing it again makes it active. */
    SET_ASIDE
  }

  /** Returns the symbolic name. */
  String name();

  /** Returns the version. */
  String version();

  /** Returns the SHA-256 of the jar, in hexadecimal. */
  String digest();

  /** Returns whether it came with Cordon. */
  boolean isBuiltIn();

  /** Returns the {@link Publisher#name()} that signed it, if one did. */
  Optional<String> publisher();

  /** Returns what it is good for now. */
  State state();

  /** Returns why it is unavailable or set aside. */
  Optional<String> reason();

  /**
   * Returns why it would be refused today, if an earlier release admitted it. It keeps running, but
   * its next version must mend these.
   */
  List<String> warnings();
}
