package dev.cordon.internal.http;

import java.net.Authenticator;
import java.net.PasswordAuthentication;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives out a password once for one connector. The JDK would repeat a refused one 19 times, which
 * locks accounts. Where Cordon has no password, it asks the application's authenticator.
 */
final class SingleTryAuthenticator extends Authenticator {
  private final Optional<PasswordAuthentication> proxyLogin;
  private final boolean hasOwnLogin;
  private final Set<RequestorType> answered = EnumSet.noneOf(RequestorType.class);

  SingleTryAuthenticator(Optional<PasswordAuthentication> proxyLogin, boolean hasOwnLogin) {
    this.proxyLogin = proxyLogin;
    this.hasOwnLogin = hasOwnLogin;
  }

  synchronized boolean hasAnsweredProxy() {
    return answered.contains(RequestorType.PROXY);
  }

  @Override
  protected synchronized @Nullable PasswordAuthentication getPasswordAuthentication() {
    RequestorType asker = getRequestorType();
    if (answered.contains(asker) || (asker == RequestorType.SERVER && hasOwnLogin)) {
      return null;
    }
    Optional<PasswordAuthentication> login =
        proxyLogin.filter(unused -> asker == RequestorType.PROXY).or(this::askApplication);
    if (login.isPresent()) {
      answered.add(asker);
    }
    return login.orElse(null);
  }

  private Optional<PasswordAuthentication> askApplication() {
    return Optional.ofNullable(
        Authenticator.requestPasswordAuthentication(
            getRequestingHost(),
            getRequestingSite(),
            getRequestingPort(),
            getRequestingProtocol(),
            getRequestingPrompt(),
            getRequestingScheme(),
            getRequestingURL(),
            getRequestorType()));
  }
}
