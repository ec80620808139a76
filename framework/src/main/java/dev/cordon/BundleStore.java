package dev.cordon;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The vendor bundles of every platform that shares a home. A change reaches all of them within two
 * seconds, and this one before the call returns. A refused bundle changes nothing.
 */
@ProviderType
public interface BundleStore {
  /**
   * Puts a jar through the whole gate, tries every speed that it publishes, and installs nothing.
   */
  Verdict verify(Path jar);

  /** Checks an active bundle's description and behaviour again, as {@link #verify(Path)} does. */
  Verdict verifyInstalled(String name);

  /** Installs a bundle, or a newer version of one, if the gate admits it. */
  Verdict install(Path jar);

  /** As {@link #install}, but the jar may be older than the active version. */
  Verdict rollbackTo(Path jar);

  /** Makes the newest stored version that is older than the active one active, and returns it. */
  BundleInfo rollback(String name);

  /** Removes every version of a bundle. */
  void remove(String name);

  /** Returns every version of every bundle, the built-in ones first. */
  List<BundleInfo> list();

  /**
   * Measures a video codec on this machine, at each size of the CDD's table, and publishes the
   * figures in place of its descriptor's. This takes a few seconds for each size.
   *
   * @return the codec with its new figures
   */
  MediaCodecInfo measure(String codecName);

  /** Returns the update sites, from which bundles are installed by name. */
  UpdateSites sites();
}
