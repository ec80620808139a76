package dev.cordon;

import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The update sites of every platform that shares a home. A site is not trusted: what comes from it
 * passes the gate like any jar.
 *
 * <p>Whatever reads an index fails if that has expired, was altered, is older than the last one
 * seen, or lacks the signature of the publisher who signed the last. An index that no trusted
 * publisher has ever signed is used, with a warning in the log {@code dev.cordon}.
 */
@ProviderType
public interface UpdateSites {
  /** One version of a bundle, as an index describes it. Its text is a stranger's. */
  @ProviderType
  interface Offer {
    /** Returns the name of its site. */
    String site();

    /** Returns the symbolic name. */
    String name();

    /** Returns the version. */
    String version();

    /** Returns what its publisher says of it, or the empty string. */
    String description();

    /** Returns its licence, or the empty string. */
    String license();

    /** Returns the names of its codecs. */
    List<String> codecs();

    /** Returns what this platform lacks for it, such as a newer SPI. */
    Optional<String> whyUnresolvable();
  }

  /** Returns the sites, without their tokens and passwords. */
  List<UpdateSite> list();

  /**
   * Adds a site if its index can be read. It takes the place of one of that name. If the address is
   * the same too, it keeps that one's last signed index and, unless it has its own, its secret.
   */
  void add(UpdateSite site);

  /** Forgets a site, its secret and its last signed index. What was installed from it stays. */
  void remove(String name);

  /** Returns the offers that have some text in their name, description, codecs or media types. */
  List<Offer> search(String text);

  /**
   * Installs the newest version of a bundle that resolves here, and the libraries that it needs.
   * Nothing changes until every digest and signature has passed, and a refusal undoes the rest. A
   * version that was rolled back is passed over, with a warning in the log, unless it is named.
   *
   * @param name a symbolic name or its last part, which {@code @} and a version may follow
   * @return a verdict for each jar, or the one that refuses; none if it is up to date
   */
  List<Verdict> install(String name);

  /**
   * Writes {@code index.xml} for the signed bundles in and below a folder. The index is not signed,
   * and does not replace one that is.
   *
   * @return what it lists
   */
  List<Offer> index(Path folder);

  /**
   * As {@link #index(Path)}, and signs the index.
   *
   * @param keys the publisher's key; during a rotation, the old and the new
   * @param validity how long it is accepted. Index the folder again before that has passed
   * @throws IllegalArgumentException if there is no key, or the validity is not positive or is
   *     above 3650 days
   */
  List<Offer> index(Path folder, List<KeyStore.PrivateKeyEntry> keys, Duration validity);
}
