package dev.cordon.itests.osgi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.StandIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Slow
class KarafTest {
  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES)
  void featureStartsAndTakesItsSettingsAndAVendorsBundle(@TempDir Path karaf) throws IOException {
    Path archive = Path.of("target/containers/apache-karaf.tar.gz");
    assumeTrue(Files.exists(archive), "without Karaf: add -Dslow, which downloads it");
    assertThat(Run.of("tar", "-xzf", archive, "--strip-components=1", "-C", karaf).status())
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
        "\nkaraf.shutdown.port=-1\n",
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
        "\nfeaturesRepositories="
            + repository("framework")
            + ","
            + repository("standard")
            + ","
            + Product.ROOT.resolve("distribution/target/features.xml").toUri()
            + "\nfeaturesBoot=framework,feature,config,cordon\n",
        StandardOpenOption.APPEND);
    Path home = Homes.in(karaf);
    Files.writeString(
        karaf.resolve("etc/dev.cordon.cfg"), "home = " + home + "\nallow-unsigned = on\n");
    // As the manual says, this and JAVA_OPTS let Karaf itself run on Java 25.
    Files.writeString(
        karaf.resolve("etc/org.apache.felix.eventadmin.impl.EventAdmin.cfg"),
        "\norg.apache.felix.eventadmin.AddSubject=false\n",
        StandardOpenOption.APPEND);
    Path deploy = Files.createDirectories(home.resolve("deploy"));
    StandIn.bundle("1.0.0", "").writeTo(deploy.resolve("acme.jar"));
    ProcessBuilder command =
        Run.command(karaf.resolve("bin/karaf"), "daemon")
            .redirectErrorStream(true)
            .redirectOutput(karaf.resolve("output").toFile());
    command
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS",
                "--enable-native-access=ALL-UNNAMED -Duser.home=" + karaf));

    Process server = command.start();
    try {
      // The bundle is unsigned, and its trial decodes in a confined worker.
      await()
          .atMost(Duration.ofMinutes(3))
          .untilAsserted(() -> assertThat(deploy).isDirectoryContaining("glob:**.installed"));
      assertThat(home.resolve("store/bundles.properties")).content().contains("com.acme.codecs");
      // Karaf may still be starting its other features.
      Path log = karaf.resolve("data/log/karaf.log");
      await()
          .atMost(Duration.ofSeconds(100))
          .untilAsserted(
              () -> assertThat(log).content().contains("dev.cordon.framework/", "Done."));
      assertThat(log).content().doesNotContain("| ERROR");
    } finally {
      server.destroy();
      server.onExit().join();
    }
  }

  private static String repository(String name) {
    return "mvn:org.apache.karaf.features/" + name + "/4.4.10/xml/features";
  }
}
