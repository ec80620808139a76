package dev.cordon.internal.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.UpdateSite;
import dev.cordon.internal.http.Addresses;
import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressesTest {
  @ParameterizedTest
  @CsvSource({"/a, /a/index.xml", "/a/INDEX.XML, /a/INDEX.XML", "/a.xml.gz, /a.xml.gz"})
  void siteIsAFolderOrAnIndex(String path, String index) {
    assertThat(UpdateSite.of("acme", URI.create("http://site" + path)).index()).hasPath(index);
  }

  @ParameterizedTest
  @CsvSource({
    "?v=2, http://site/a/index.xml?v=2",
    "'', http://site/a/index.xml?v=1",
    "'#top', http://site/a/index.xml?v=1",
    "?v=2#top, http://site/a/index.xml?v=2",
    "b.jar, http://site/a/b.jar",
    "b c.jar?x=/../y, http://site/a/b%20c.jar?x=/../y",
    "ü.jar, http://site/a/%C3%BC.jar",
    "../../../b.jar, http://site/b.jar",
    "/b@2.jar, http://site/b@2.jar",
    "//mirror/b.jar, http://mirror/b.jar",
    "https://me:secret@mirror/b.jar, https://mirror/b.jar",
    "//me:se@cret@mirror/b.jar, http://mirror/b.jar"
  })
  void linkIsFollowedAsOnTheWeb(String link, String target) {
    assertThat(Addresses.resolve(URI.create("http://site/a/index.xml?v=1"), link))
        .hasToString(target);
  }

  @ParameterizedTest
  @CsvSource({
    "https://SITE.example:443/other, true",
    "HTTPS://site.example, true",
    "http://site.example:443/, false",
    "https://site.example:8443/, false",
    "https://cdn.site.example/, false",
    "https://site.example.test/, false",
    "https://site.example@other.example/, false",
    "file:/site.example, false"
  })
  void originIsTheSchemeTheHostAndThePort(URI other, boolean same) {
    assertThat(Addresses.haveSameOrigin(URI.create("https://site.example/index.xml"), other))
        .isEqualTo(same);
  }
}
