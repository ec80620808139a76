package dev.cordon;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Media on a web server, which the host reads with range requests. Immutable, and good for any
 * number of jobs. Its name leaves out the URL's password and query, so no message shows them.
 */
@ProviderType
public interface UrlSource extends Source {
  /**
   * Sends a header, such as {@code Authorization}. Only the URL's own scheme, host and port get it.
   *
   * @throws IllegalArgumentException if it is no header, or one that Cordon must set itself, such
   *     as {@code Range}
   */
  UrlSource withHeader(String name, String value);

  /**
   * Follows a redirect to any host and port. Without this, one is followed only within the URL's
   * origin, or to the same host by HTTPS; so a server can't lead Cordon into your own network.
   */
  UrlSource withRedirectsToOtherHosts();
}
