package dev.cordon.itests.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.StandIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(
    named = "vendors",
    matches = "all",
    disabledReason = "it runs with -Dvendors=all")
class KarafTest {
  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES)
  void featureStartsAndTakesItsSettingsCommandsAndAVendorsBundle(@TempDir Path karaf)
      throws IOException {
    assertThat(
            Run.of(
                    "tar",
                    "-xzf",
                    "target/containers/apache-karaf.tar.gz",
                    "--strip-components=1",
                    "-C",
                    karaf)
                .status())
        .isZero();
    String version = System.getProperty("cordon.version");
    for (String name :
        List.of(
            "cordon-codec-spi", "cordon-security-sandbox", "cordon-built-in", "cordon-framework")) {
      Files.copy(
          Product.DISTRIBUTION.resolve("lib/" + name + ".jar"),
          Files.createDirectories(karaf.resolve("system/dev/cordon/" + name + "/" + version))
              .resolve(name + "-" + version + ".jar"));
    }
    // It listens on no port, and asks no repository.
    Files.writeString(
        karaf.resolve("etc/custom.properties"),
        "\nkaraf.shutdown.port=-1\nkaraf.delay.console=true\n",
        StandardOpenOption.APPEND);
    Files.writeString(
        karaf.resolve("etc/org.ops4j.pax.url.mvn.cfg"),
        "\n"
            + "org.ops4j.pax.url.mvn.offline=true\n"
            + "org.ops4j.pax.url.mvn.repositories=\n"
            + "org.ops4j.pax.url.mvn.localRepository="
            + karaf.resolve("data/repository")
            + "\n",
        StandardOpenOption.APPEND);
    Files.writeString(
        karaf.resolve("etc/org.apache.karaf.features.cfg"),
        "\nfeaturesBoot=framework,shell,feature,config,system,bundle\n",
        StandardOpenOption.APPEND);
    Path home = Homes.in(karaf);
    Files.writeString(
        karaf.resolve("etc/dev.cordon.cfg"), "home = " + home + "\nallow-unsigned = on\n");
    Path commands =
        Files.write(
            karaf.resolve("commands"),
            List.of(
                "feature:repo-add "
                    + Product.ROOT.resolve("distribution/target/features.xml").toUri(),
                "feature:install cordon",
                "feature:list -i",
                "cordon:doctor",
                "cordon:install " + StandIn.bundle("1.0.0", "").writeTo(karaf.resolve("acme.jar")),
                "cordon:codecs",
                "cordon:probe " + Product.SAMPLE,
                "system:shutdown -f"));
    ProcessBuilder console =
        Run.command("timeout", "200", karaf.resolve("bin/karaf"))
            .redirectInput(commands.toFile())
            .redirectErrorStream(true);
    console
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                // Karaf's own default has an option that Java 25 refuses.
"JAVA_OPTS",
                "--enable-native-access=ALL-UNNAMED -Duser.home=" + karaf));

    assertThat(Run.of(console).out())
        .containsPattern("cordon .*Started")
        .contains(
            "the built-in codecs load",
            "com.acme.codecs 1.0.0 is installed",
            "c2.acme.avc.decoder",
            "mime=video/avc")
        .doesNotContain("FAIL");
    assertThat(home.resolve("store/bundles.properties")).content().contains("com.acme.codecs");
  }
}
