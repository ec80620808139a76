package dev.cordon;

import dev.cordon.media.MediaException;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The optional bundles that come with Cordon, such as {@code x26x}. They need no signature, since
 * they are part of the installation. In all else they are vendor bundles: they pass the gate's
 * rules and its trial, and run in workers of their own.
 *
 * <p>An extra whose artifact is on the class path, such as {@code dev.cordon:cordon-x26x}, is
 * active in that application alone, with no call.
 */
@ProviderType
public interface ExtraStore {
  /** Returns every extra, installed or not. */
  List<ExtraInfo> list();

  /**
   * Returns one extra.
   *
   * @throws MediaException if none has that name
   */
  ExtraInfo named(String name);

  /**
   * Installs an extra from {@link Settings#extrasFolder()}, for every platform of this home. Show
   * the user its {@link ExtraInfo#notice()} first.
   *
   * @throws MediaException if none has that name, or this installation lacks its jar
   */
  Verdict install(String name);

  /**
   * Removes an extra from the store.
   *
   * @throws MediaException if the store doesn't have it
   */
  void remove(String name);
}
