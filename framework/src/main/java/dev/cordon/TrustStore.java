package dev.cordon;

import dev.cordon.media.MediaException;
import java.security.cert.X509Certificate;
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
   * @throws MediaException if a certificate or a name is another's or Cordon's own, or a
   *     certificate is revoked
   */
  Publisher add(Publisher publisher);

  /**
   * Revokes one of a publisher's certificates, for as long as the publisher is trusted. The bundles
   * that no other of its certificates has signed stay installed, and become unavailable.
   *
   * @return the publisher as it now stands
   * @throws MediaException if there is no such publisher, or the certificate is not its own
   */
  Publisher revoke(String name, X509Certificate certificate);

  /** Stops trusting a publisher. Its bundles stay installed, and become unavailable. */
  void remove(String name);
}
