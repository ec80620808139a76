package dev.cordon.internal.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.cordon.UpdateSite;
import dev.cordon.internal.http.Addresses;
import dev.cordon.internal.http.Proxies;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Authenticator;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private static final String CONTENT = "content ".repeat(50_000);

  /** The port, path and Authorization header of each request. */
  private final List<String> requests = new CopyOnWriteArrayList<>();

  private final List<HttpServer> servers = new ArrayList<>();
  private final SSLSocketFactory usualTls = HttpsURLConnection.getDefaultSSLSocketFactory();
  private Map<String, String> environment = Map.of();
  private int port;
  private UpdateSite site;

  @BeforeEach
  void startSite() throws IOException {
    port = start(HttpServer.create(ANY_PORT, 0));
    site = UpdateSite.of("acme", URI.create("http://127.0.0.1:" + port));
  }

  @AfterEach
  void stop() {
    servers.forEach(server -> server.stop(0));
    HttpsURLConnection.setDefaultSSLSocketFactory(usualTls);
    Authenticator.setDefault(null);
  }

  private int start(HttpServer server) {
    server.createContext("/", this::answer);
    server.start();
    servers.add(server);
    return server.getAddress().getPort();
  }

  private int startWithTls() throws IOException, GeneralSecurityException {
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(Keys.store("EC"), Keys.PASSWORD.toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(Keys.store("EC"));
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    HttpsURLConnection.setDefaultSSLSocketFactory(tls.getSocketFactory());
    HttpsServer server = HttpsServer.create(ANY_PORT, 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    return start(server);
  }

  /** Redirects to what follows {@code to=}, and refuses {@code /locked}. */
  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      URI address = exchange.getRequestURI();
      requests.add(
          exchange.getLocalAddress().getPort()
              + address.getPath()
              + " "
              + exchange.getRequestHeaders().getFirst("Authorization"));
      String query = String.valueOf(address.getRawQuery());
      if (query.startsWith("to=")) {
        exchange.getResponseHeaders().add("Location", query.substring("to=".length()));
        exchange.sendResponseHeaders(302, -1);
      } else if (address.getPath().equals("/locked")) {
        exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=test");
        exchange.sendResponseHeaders(401, -1);
      } else {
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(CONTENT.getBytes(UTF_8));
      }
    }
  }

  private URI fetch(String link) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    URI found =
        new Download(site, new Proxies(environment, new Properties()))
            .copy(Addresses.resolve(site.index(), link), bytes, CONTENT.length());
    assertThat(bytes.toString(UTF_8)).isEqualTo(CONTENT);
    return found;
  }

  @Test
  void locationThatIsOnlyAQueryKeepsThePath() {
    assertThat(fetch("/a/index.xml?to=?v=2"))
        .hasToString("http://127.0.0.1:" + port + "/a/index.xml?v=2");
  }

  @Test
  void secretGoesOnlyToTheSitesOwnOrigin() throws Exception {
    int other = start(HttpServer.create(ANY_PORT, 0));
    int secure = startWithTls();
    site = site.withToken("s3cret");

    fetch("/a?to=/b?to=http://127.0.0.1:" + other + "/c?to=http://127.0.0.1:" + port + "/d");
    fetch("/e?to=http://localhost:" + port + "/f?to=https://127.0.0.1:" + secure + "/g");
    fetch("http://me:theirs@127.0.0.1:" + other + "/h");

    assertThat(requests)
        .containsExactly(
            port + "/a Bearer s3cret",
            port + "/b Bearer s3cret",
            other + "/c null",
            port + "/d Bearer s3cret",
            port + "/e Bearer s3cret",
            port + "/f null",
            secure + "/g null",
            other + "/h null");
  }

  @Test
  void refusedPasswordIsSentOnceAndNeverShown() throws IOException {
    int other = start(HttpServer.create(ANY_PORT, 0));
    assertThatThrownBy(() -> fetch("/locked"))
        .hasMessageContainingAll("401", "If the site is private");
    requests.clear();
    site = UpdateSite.of("acme", URI.create("http://me:s3cret@127.0.0.1:" + port));

    assertThatThrownBy(() -> fetch("/locked?key=s3cret"))
        .hasMessageContaining("refuses the token or password")
        .hasMessageNotContaining("s3cret");
    assertThatThrownBy(() -> fetch("http://127.0.0.1:" + other + "/locked"))
        .hasMessageContaining("never gets its token or password");
    assertThat(requests)
        .containsExactly(port + "/locked Basic bWU6czNjcmV0", other + "/locked null");
  }

  @ParameterizedTest
  @ValueSource(strings = {"http", "socks5", "socks5h"})
  void proxyGetsItsPasswordOnce(String scheme) throws IOException {
    site = site.withToken("s3cret");
    try (StandInProxy proxy = new StandInProxy(port)) {
      environment = Map.of("all_proxy", proxy.address(scheme, "me:wrong"));
      assertThatThrownBy(() -> fetch("/a"))
          .hasMessageContaining("refused the password")
          .hasMessageNotContaining("wrong");
      assertThat(proxy.logins).containsExactly("me:wrong");

      environment = Map.of("all_proxy", proxy.address(scheme, StandInProxy.LOGIN_IN_ADDRESS));
      fetch("/a");
      assertThat(proxy.logins).containsExactly("me:wrong", StandInProxy.LOGIN);
    }
    assertThat(requests).containsExactly(port + "/a Bearer s3cret");
    assertThat(Authenticator.getDefault()).isNull();
  }

  @Test
  void passwordThatTheJvmKeepsFromATunnelIsExplained() throws IOException {
    site = UpdateSite.of("acme", URI.create("https://127.0.0.1:" + port));
    try (StandInProxy proxy = new StandInProxy(port)) {
      environment = Map.of("https_proxy", proxy.address("http", StandInProxy.LOGIN_IN_ADDRESS));

      assertThatThrownBy(() -> fetch("/a")).hasMessageContaining("tunneling.disabledSchemes=");
      assertThat(proxy.logins).isEmpty();
    }
  }

  @Test
  void applicationsAuthenticatorIsStillAskedButOnlyOnce() throws IOException {
    Authenticator.setDefault(
        new Authenticator() {
          @Override
          protected PasswordAuthentication getPasswordAuthentication() {
            return new PasswordAuthentication("app", "old".toCharArray());
          }
        });
    assertThatThrownBy(() -> fetch("/locked")).hasMessageContaining("401");
    assertThat(requests)
        .containsExactly(port + "/locked null", port + "/locked Basic YXBwOm9sZA==");

    try (StandInProxy proxy = new StandInProxy(port)) {
      environment = Map.of("http_proxy", proxy.address("http", "").replace("@", ""));
      assertThatThrownBy(() -> fetch("/a")).hasMessageContaining("refused the password");
      assertThat(proxy.logins).containsExactly("app:old");
    }
  }

  @Test
  void tlsIsCheckedThroughASocksProxyThatLooksUpTheName() throws Exception {
    int secure = startWithTls();
    site = UpdateSite.of("acme", URI.create("https://127.0.0.1:" + secure));
    try (StandInProxy proxy = new StandInProxy(secure)) {
      environment = Map.of("https_proxy", proxy.address("socks5h", StandInProxy.LOGIN_IN_ADDRESS));

      fetch("/a");
      assertThatThrownBy(() -> fetch("https://localhost:" + secure + "/b"))
          .as("the certificate is not for that name")
          .hasMessageContaining("No name matching localhost");
      assertThat(proxy.targets).containsExactly("127.0.0.1:" + secure, "localhost:" + secure);
      assertThat(requests).containsExactly(secure + "/a null");
    }
  }
}
