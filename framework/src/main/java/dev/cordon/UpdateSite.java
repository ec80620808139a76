package dev.cordon;

import java.net.URI;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;

/** A place that offers vendor bundles, through a standard OSGi Repository index. Immutable. */
public final class UpdateSite {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

  private final String name;
  private final URI index;
  private final Duration timeout;

  private UpdateSite(String name, URI index, Duration timeout) {
    this.name = name;
    this.index = index;
    this.timeout = timeout;
  }

  /**
   * Names a site.
   *
   * @param location the {@code http}, {@code https} or {@code file} address of its index, or of the
   *     folder that has {@code index.xml}
   * @throws IllegalArgumentException if the name is not one word, or the address is of another kind
   */
  public static UpdateSite of(String name, URI location) {
    if (!name.matches("\\w[\\w.-]{0,99}")) {
      throw new IllegalArgumentException(
          "'" + name + "' is no name for a site; use letters, digits, _, . and -");
    }
    String scheme = String.valueOf(location.getScheme()).toLowerCase(Locale.ROOT);
    String path = Objects.requireNonNullElse(location.getRawPath(), "");
    boolean sound =
        scheme.equals("file")
            ? location.getRawAuthority() == null
                && path.startsWith("/")
                && location.getRawQuery() == null
                && location.getRawFragment() == null
            : scheme.matches("https?") && location.getHost() != null;
    if (!sound || location.getRawUserInfo() != null) {
      throw new IllegalArgumentException(
          "the address of "
              + name
              + " can't be used; give a folder, or an http or https address with no password in"
              + " it");
    }
    boolean isIndex =
        path.endsWith(".xml") || path.endsWith(".gz") || location.getRawQuery() != null;
    return new UpdateSite(
        name,
        isIndex ? location : location.resolve((path + "/index.xml").replaceAll("/+", "/")),
        DEFAULT_TIMEOUT);
  }

  /** Changes {@link #timeout()}, in whole seconds. */
  public UpdateSite withTimeout(Duration limit) {
    if (limit.toSeconds() < 1 || limit.toHours() >= 24) {
      throw new IllegalArgumentException(
          "a site's time-out takes from a second to less than a day");
    }
    return new UpdateSite(name, index, Duration.ofSeconds(limit.toSeconds()));
  }

  /** Returns what the operator calls it. */
  public String name() {
    return name;
  }

  /** Returns the address of its index. */
  public URI index() {
    return index;
  }

  /** Returns how long it may stay silent: by default 30 seconds. */
  public Duration timeout() {
    return timeout;
  }

  @Override
  public String toString() {
    return name;
  }
}
