package dev.cordon.internal.site;

import dev.cordon.UpdateSite;
import dev.cordon.internal.http.Addresses;
import dev.cordon.internal.http.Connector;
import dev.cordon.internal.http.Proxies;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Map;
import java.util.Optional;

/** One HTTP request for a site's file, with the secrets that its address may get. */
final class Request {
  private final UpdateSite site;
  private final URI address;
  private final Connector connector;

  Request(UpdateSite site, URI address, Proxies proxies) {
    this.site = site;
    this.address = address;
    this.connector =
        new Connector(
            proxies.routeTo(address),
            site.authorization().isPresent(),
            site.timeout(),
            site.timeout());
  }

  /** Returns the answer, unless it is the refusal of a login. */
  Connector.Answer send() throws IOException {
    Connector.Answer answer =
        connector.get(
            address, authorization().map(value -> Map.of("Authorization", value)).orElse(Map.of()));
    int status = answer.status();
    if (status == HttpURLConnection.HTTP_UNAUTHORIZED
        || status == HttpURLConnection.HTTP_FORBIDDEN) {
      answer.close();
      throw new MediaException(
          MediaException.Kind.IO,
          Download.subject(site, address)
              + ": the server answered with the status "
              + status
              + "; nothing was changed. "
              + adviseOnRefusal()
              // Tinyproxy answers a wrong password with 401.
              + (connector.hasAnsweredProxy() ? ". Check the proxy's password too" : ""));
    }
    return answer;
  }

  /** A redirect or an entry of the index may lead anywhere. */
  private Optional<String> authorization() {
    return site.authorization().filter(unused -> Addresses.haveSameOrigin(site.index(), address));
  }

  private String adviseOnRefusal() {
    if (!Addresses.haveSameOrigin(site.index(), address)) {
      return "The site leads to this other server, which never gets its token or password. If the"
          + " site has moved, add it with its new address";
    }
    return (authorization().isPresent()
            ? "It refuses the token or password; give a valid one"
            : "If the site is private, give a token or a password")
        + " with 'cordon repo add' and --token or --user";
  }
}
