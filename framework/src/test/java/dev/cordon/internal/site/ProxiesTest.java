package dev.cordon.internal.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.internal.http.Proxies;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only chooses routes: nothing here connects, or looks a name up. */
class ProxiesTest {
  private static final URI SITE = URI.create("https://site.example/");

  private static boolean isDirect(String noProxy, String nonProxyHosts, String host) {
    Properties properties = new Properties();
    properties.setProperty("http.nonProxyHosts", nonProxyHosts);
    return new Proxies(Map.of("all_proxy", "127.0.0.1:3128", "NO_PROXY", noProxy), properties)
        .routeTo(URI.create("https://" + host + "/"))
        .proxy()
        .equals(Proxy.NO_PROXY);
  }

  @ParameterizedTest
  @CsvSource({
    "'', site.example, false",
    "*, 192.0.2.1, true",
    "'other, .Site.example', www.site.EXAMPLE, true",
    "*.site.example, site.example., true",
    "site.example, parasite.example, false",
    "site.example:443, site.example, true",
    "site.example:443, site.example:8443, false",
    "192.0.2.0/24, 192.0.2.255, true",
    "192.0.2.0/25, 192.0.2.128, false",
    "192.0.2.77/26, 192.0.2.64, true",
    "192.0.2.1/32, 192.0.2.1, true",
    "192.0.2.1/33, 192.0.2.1, false",
    "0.0.0.0/0, 203.0.113.9, true",
    "0.0.0.0/0, [2001:db8::1], false",
    "127.0.0.0/8, localhost, false",
    "2.1, 192.0.2.1, false",
    "192.0.2.1:8443, 192.0.2.1:8443, true",
    "2001:db8::/32, [2001:DB8:ffff::1], true",
    "2001:db8::/33, [2001:db8:ffff::1], false",
    "::1, [0:0:0:0:0:0:0:1], true",
    "[::1]:443, [::1], true",
    "'x:y:z/8,/,999.0.0.0/8,192.0.2.0/x,[', 192.0.2.1, false"
  })
  void noProxyTakesDomainsAddressesAndRanges(String list, String host, boolean direct) {
    assertThat(isDirect(list, "", host)).isEqualTo(direct);
  }

  @ParameterizedTest
  @CsvSource({
    "other|*.Site.example, www.site.example, true",
    "*.site.example, site.example, false",
    "site.example, www.site.example, false",
    "site.example, site-example, false",
    "other | 192.0.*, 192.0.2.1, true",
    "[::1], [::1], true",
    "*, site.example, true",
    "||, site.example, false"
  })
  void nonProxyHostsAlsoHoldsForTheProxyOfTheEnvironment(String list, String host, boolean direct) {
    assertThat(isDirect("", list, host)).isEqualTo(direct);
  }

  @Test
  void loginIsDecodedAndNeverShown() {
    Proxies.Route route =
        new Proxies(Map.of("https_proxy", "http://a%3Ab:s3cret+%40:@127.0.0.1"), new Properties())
            .routeTo(SITE);
    PasswordAuthentication login = route.login().orElseThrow();

    assertThat(login.getUserName()).isEqualTo("a:b");
    assertThat(new String(login.getPassword())).isEqualTo("s3cret+@:");
    assertThat(route + route.describe()).doesNotContain("s3cret");
    assertThatThrownBy(
            () ->
                new Proxies(Map.of("https_proxy", "http://a:s3cret @@x"), new Properties())
                    .routeTo(SITE))
        .hasMessageContaining("names no proxy")
        .hasMessageNotContaining("s3cret")
        .hasNoCause();
  }
}
