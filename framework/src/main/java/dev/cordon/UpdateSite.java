package dev.cordon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** A place that offers vendor bundles, through a standard OSGi Repository index. Immutable. */
public final class UpdateSite {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

  private final String name;
  private final URI index;
  private final Duration timeout;
  private final Optional<String> authorization;

  private UpdateSite(String name, URI index, Duration timeout, Optional<String> authorization) {
    this.name = name;
    this.index = index;
    this.timeout = timeout;
    this.authorization = authorization;
  }

  /**
   * Names a site.
   *
   * @param location the {@code http}, {@code https} or {@code file} address of its index, or of the
   *     folder that has {@code index.xml}. A {@code user:password@} in it is taken out, and goes to
   *     {@link #withPassword}
   * @throws IllegalArgumentException if the name is not one word, or the address is of another kind
   */
  public static UpdateSite of(String name, URI location) {
    if (!name.matches("\\w[\\w.-]{0,99}")) {
      // An address, with its password, may stand in the name's place.
      throw new IllegalArgumentException(
          "'"
              + name.replaceFirst("(?s):.*@", ":...@")
              + "' is no name for a site; use letters, digits, _, . and -");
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
    if (!sound) {
      throw new IllegalArgumentException(
          "the address of "
              + name
              + " can't be used; give a folder, or an http or https address with any password"
              + " percent-encoded");
    }
    String userInfo = location.getRawUserInfo();
    if (userInfo != null) {
      String[] login = userInfo.replace("+", "%2B").split(":", 2);
      return of(name, URI.create(location.toString().replaceFirst("//[^@]*@", "//")))
          .withPassword(
              URLDecoder.decode(login[0], UTF_8),
              URLDecoder.decode(login.length == 2 ? login[1] : "", UTF_8));
    }
    boolean isIndex = path.matches("(?i).*\\.(xml|gz)") || location.getRawQuery() != null;
    return new UpdateSite(
        name,
        isIndex ? location : location.resolve((path + "/index.xml").replaceAll("/+", "/")),
        DEFAULT_TIMEOUT,
        Optional.empty());
  }

  /**
   * Sends a bearer token to the site's own scheme, host and port, and nowhere else.
   *
   * @throws IllegalArgumentException if it is not one word of ASCII, or the site is a folder
   */
  public UpdateSite withToken(String token) {
    if (!token.matches("\\p{Graph}+")) {
      throw new IllegalArgumentException(
          "the token of " + name + " can't be used; it must be one word of ASCII characters");
    }
    return authorizedBy("Bearer " + token);
  }

  /**
   * As {@link #withToken}, for HTTP's Basic authentication.
   *
   * @throws IllegalArgumentException if the user has a colon, either has a control character, or
   *     the site is a folder
   */
  public UpdateSite withPassword(String user, String password) {
    if (!user.matches("[^:\\p{Cc}]*") || !password.matches("\\P{Cc}*")) {
      throw new IllegalArgumentException(
          "the login of "
              + name
              + " can't be used; a user's name has no colon, and neither that nor the password has"
              + " a control character");
    }
    return authorizedBy(
        "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
  }

  private UpdateSite authorizedBy(String header) {
    if (index.getHost() == null) {
      throw new IllegalArgumentException(name + " is a folder, which takes no token or password");
    }
    return new UpdateSite(name, index, timeout, Optional.of(header));
  }

  /** Changes {@link #timeout()}, in whole seconds. */
  public UpdateSite withTimeout(Duration limit) {
    if (limit.toSeconds() < 1 || limit.toHours() >= 24) {
      throw new IllegalArgumentException(
          "a site's time-out takes from a second to less than a day");
    }
    return new UpdateSite(name, index, Duration.ofSeconds(limit.toSeconds()), authorization);
  }

  /** Returns what the operator calls it. */
  public String name() {
    return name;
  }

  /** Returns the address of its index, with no password in it. */
  public URI index() {
    return index;
  }

  /** Returns how long it may stay silent: by default 30 seconds. */
  public Duration timeout() {
    return timeout;
  }

  /**
   * Returns the value of the {@code Authorization} header that it gets, which is a secret. The
   * sites that {@link UpdateSites#list()} returns never have one.
   */
  public Optional<String> authorization() {
    return authorization;
  }

  @Override
  public String toString() {
    return name;
  }
}
