package dev.cordon.internal.admission.extras;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.BundleInfo;
import dev.cordon.Publisher;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.Extra;
import dev.cordon.internal.catalog.store.StoredVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Version;

class ExtraUpgradeTest {
  private static final List<Publisher> TRUSTED =
      List.of(Publisher.named("operator"), Publisher.named("gpus").withDevice("/dev/dri/renderD*"));

  @TempDir Path folder;

  private static Admission admission(String extra, String version, String publisher, String key) {
    return new Admission(
        "cordon.extras." + extra,
        Version.parseVersion(version),
        "old",
        publisher,
        key.isEmpty() ? List.of() : List.of(key));
  }

  @ParameterizedTest
  @CsvSource({
    "dav1d,0.1.0,cordon-extras,'',true",
    "x26x,0.2.0,cordon-extras,'',true",
    "dav1d,0.2.1,cordon-extras,'',true",
    "dav1d,0.3.0,cordon-extras,'',false",
    "dav1d,0.1.9,operator,key,true",
    "dav1d,0.2.0,operator,key,false",
    "dav1d,0.1.9,distrusted,key,false",
    "x26x,0.1.0,operator,key,false",
    "vaapi,0.1.0,operator,key,false",
    "vaapi,0.1.0,gpus,key,true"
  })
  void releaseReplacesItsOwnExtrasAndThoseThatCannotRun(
      String extra, String stored, String publisher, String key, boolean replaced)
      throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Bundle-Version", "0.2.1");
    Path jar = folder.resolve("extra.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    StoredVersion active =
        new StoredVersion(
            admission(extra, stored, publisher, key), BundleInfo.State.ACTIVE, "", Map.of());

    assertThat(
            ExtraUpgrade.isDue(
                new ExtraJar(Extra.named(extra), jar, "new"), List.of(active), TRUSTED))
        .isEqualTo(replaced);
  }

  @Test
  void extraGetsItsOwnDevicesAlone() {
    assertThat(Extra.publisherOf(admission("vaapi", "1", "cordon-extras", "")).orElseThrow())
        .matches(publisher -> publisher.devices().equals(List.of("/dev/dri/renderD*")));
    assertThat(Extra.named("x26x").publisher().devices()).isEmpty();
  }

  @Test
  void nameOfThePublisherAloneEarnsNoTrust() {
    assertThat(Extra.publisherOf(admission("vaapi", "1", "cordon-extras", "key"))).isEmpty();
    assertThat(Extra.publisherOf(admission("vaapi", "1", "", ""))).isEmpty();
    assertThat(Extra.publisherOf(admission("other", "1", "cordon-extras", ""))).isEmpty();
  }
}
