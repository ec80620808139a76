package dev.cordon.itests.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Runs the built {@code cordon} on a home of its own, in a folder. */
record Operator(Path folder) {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  Path home() {
    return folder.resolve("home");
  }

  /** Starts a script. Its last command should be run with {@code exec}, so that it can be ended. */
  Process start(String script) throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder("bash", "-euc", script)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    shell
        .environment()
        .putAll(
            Map.of(
                "CHECKOUT",
                ROOT.toString(),
                "CORDON_HOME",
                home().toString(),
                "CORDON_AUTO_PREPARE",
                "off",
                "PATH",
                System.getProperty("java.home")
                    + "/bin:"
                    + ROOT.resolve("distribution/target/cordon/bin")
                    + ":"
                    + System.getenv("PATH")));
    return shell.start();
  }

  /**
   * Makes {@code acme-1.0.0.jar} and {@code acme-1.1.0.jar}, which are signed and trusted, and
   * {@code unsigned.jar}.
   */
  void makeBundles() throws IOException, InterruptedException {
    Process shell =
        start(
            """
            export CORDON_KEYSTORE_PASSWORD=change-me
            keytool -genkeypair -keystore acme.p12 -storepass change-me -alias acme -keyalg EC -dname CN=Acme
            keytool -exportcert -keystore acme.p12 -storepass change-me -alias acme -rfc -file acme.pem
            "$CHECKOUT/distribution/examples/pcm-bundle/build" 1.0.0
            cp acme-1.0.0.jar unsigned.jar
            "$CHECKOUT/distribution/examples/pcm-bundle/build" 1.1.0
            cordon bundle sign acme-1.0.0.jar acme-1.1.0.jar --keystore acme.p12
            cordon trust add acme acme.pem --bundle com.acme
            """);
    assertThat(shell.waitFor()).isZero();
  }
}
