package dev.cordon;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The vendor bundles of every platform that shares a home. A change reaches all of them within two
 * seconds, and this one before the call returns. A refused bundle changes nothing.
 *
 * <p>A change of a library first resolves and tries every bundle that imports from it, and is
 * refused if one would break.
 */
@ProviderType
public interface BundleStore {
  /**
   * Puts a jar through the whole gate, tries every speed that it publishes, and installs nothing.
   */
  Verdict verify(Path jar);

  /** Checks an active bundle's description and behaviour again, as {@link #verify(Path)} does. */
  Verdict verifyInstalled(String name);

  /** Installs a bundle, a newer version of one, or the same version signed anew, if it passes. */
  Verdict install(Path jar);

  /**
   * Installs jars that need each other, such as a codec and its library, in one step: all or none.
   *
   * @return a verdict for each jar, in order
   */
  List<Verdict> installTogether(List<Path> jars);

  /** As {@link #install}, but the jar may be older than the active version. */
  Verdict rollbackTo(Path jar);

  /** As {@link #installTogether}, but the jars may be older than the active versions. */
  List<Verdict> rollbackTogetherTo(List<Path> jars);

  /**
   * Goes back to the older version that was last replaced, and returns it.
   *
   * @throws dev.cordon.media.MediaException if its key is no longer trusted, or a bundle would
   *     break
   */
  BundleInfo rollback(String name);

  /** As {@link #rollback}, for bundles that need each other, in one step: all or none. */
  List<BundleInfo> rollbackTogether(List<String> names);

  /**
   * Removes every version of a bundle.
   *
   * @throws dev.cordon.media.MediaException if another bundle would break
   */
  void remove(String name);

  /**
   * Returns every version of every bundle, the built-in ones first. After an upgrade of Cordon, the
   * first call tries each vendor bundle again, to find its {@link BundleInfo#warnings()}.
   */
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
