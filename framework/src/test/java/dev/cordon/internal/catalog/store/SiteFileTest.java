package dev.cordon.internal.catalog.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.UpdateSite;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteFileTest {
  private static final UpdateSite SITE = UpdateSite.of("acme", URI.create("https://site.example"));
  private static final SeenIndex SEEN = new SeenIndex("acme", Instant.ofEpochMilli(2000));

  @TempDir Path folder;
  private SiteFile file;
  private Path secret;

  @BeforeEach
  void open() {
    file = new SiteFile(folder);
    secret = folder.resolve("site-credentials/acme.properties");
  }

  @Test
  void secretIsOnlyInAFileOfItsOwner() throws IOException {
    file.put(SITE.withToken("s3cret"), Optional.of(SEEN));

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
        .isEqualTo("rw-------");
    assertThat(List.of("sites.properties", "site-indexes.properties"))
        .allSatisfy(name -> assertThat(folder.resolve(name)).content().doesNotContain("s3cret"));
    assertThat(file.list().getFirst().authorization()).isEmpty();
    assertThat(file.withCredentials(SITE).authorization()).contains("Bearer s3cret");

    file.remove("acme");
    assertThat(secret).doesNotExist();
    assertThat(file.lastSeen(SITE)).isEmpty();
  }

  @Test
  void passwordInAnAddressIsTakenOut() {
    UpdateSite site = UpdateSite.of("acme", URI.create("https://me:%C3%A4+%40:@site.example/a@b"));
    file.put(site, Optional.empty());

    assertThat(site.index()).hasToString("https://site.example/a@b/index.xml");
    assertThat(file.withCredentials(file.list().getFirst()).authorization())
        .contains("Basic bWU6w6QrQDo=");
  }

  @Test
  void nothingIsInheritedByAnotherAddress() {
    file.put(SITE.withToken("s3cret"), Optional.of(SEEN));
    UpdateSite moved = UpdateSite.of("acme", URI.create("https://other.example"));

    assertThat(file.withCredentials(moved).authorization()).isEmpty();
    assertThat(file.lastSeen(moved)).isEmpty();
    file.put(moved, Optional.empty());
    file.remember(SITE, SEEN);
    assertThat(secret).doesNotExist();
    assertThat(file.lastSeen(SITE)).isEmpty();
  }

  @Test
  void lastSeenIndexNeverGoesBack() {
    file.put(SITE, Optional.of(SEEN));
    file.remember(SITE, new SeenIndex("acme", Instant.ofEpochMilli(1000)));
    file.put(SITE, Optional.empty());

    assertThat(file.lastSeen(SITE)).contains(SEEN);
  }

  @Test
  void faultsDoNotQuoteTheSecret() throws IOException {
    file.put(SITE.withToken("s3cret"), Optional.empty());
    Files.writeString(secret, Files.readString(secret).replace("Bearer ", "Bearer"));

    assertThat(
            List.<Runnable>of(
                () -> file.withCredentials(SITE),
                () -> SITE.withToken("s3cret\r\nHost: other"),
                () -> SITE.withPassword("me:s3cret", ""),
                () -> UpdateSite.of("acme", URI.create("ftp://me:s3cret@site.example")),
                () -> UpdateSite.of("https://me:s3cret@site.example", SITE.index())))
        .allSatisfy(
            fault -> assertThatThrownBy(fault::run).hasMessageNotContaining("s3cret").hasNoCause());
  }

  @Test
  void filesOfFormatOneOpen() throws IOException {
    String index = "index=https\\://site.example/index.xml\n";
    Files.createDirectory(folder.resolve("site-credentials"));
    Files.writeString(secret, "format=1\n" + index + "authorization=Bearer s3cret\n");
    Files.writeString(
        folder.resolve("site-indexes.properties"),
        "format=1\nrows=1\n0.name=acme\n0." + index + "0.publisher=acme\n0.issued-ms=2000\n");

    assertThat(file.withCredentials(SITE).authorization()).contains("Bearer s3cret");
    assertThat(file.lastSeen(SITE)).contains(SEEN);
  }
}
