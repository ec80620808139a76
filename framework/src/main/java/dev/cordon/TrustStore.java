package dev.cordon;

import dev.cordon.media.MediaException;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The publishers whose bundles are admitted. Every platform that shares a home follows a change.
 */
@ProviderType
public interface TrustStore {
  /** Returns the publishers. */
  List<Publisher> list();

  /**
   * Trusts a publisher. If one has that name, it gains this one's certificates, names and devices.
   *
   * @return the publisher as it now stands
   * @throws MediaException if a certificate or a name is another's, or Cordon's own
   */
  Publisher add(Publisher publisher);

  /** Stops trusting a publisher. Its bundles stay installed, and become unavailable. */
  void remove(String name);
}
