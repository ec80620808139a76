package dev.cordon.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.zip.ZipFile;
import jdk.security.jarsigner.JarSigner;

/** A key for one run of the tests. Only keytool can make a certificate. */
record ThrowAwayKey(KeyStore.PrivateKeyEntry key) {
  private static final String PASSWORD = "thrown-away";

  static ThrowAwayKey makeIn(Path folder) throws IOException {
    Path file = folder.resolve("key.p12");
    Process keytool =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/keytool",
                "-genkeypair",
                "-keystore",
                file.toString(),
                "-storepass",
                PASSWORD,
                "-alias",
                "kit",
                "-keyalg",
                "EC",
                "-dname",
                "CN=Test")
            .redirectErrorStream(true)
            .start();
    String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    try {
      return new ThrowAwayKey(
          (KeyStore.PrivateKeyEntry)
              KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray())
                  .getEntry("kit", new KeyStore.PasswordProtection(PASSWORD.toCharArray())));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException("keytool made no key: " + said, e);
    }
  }

  X509Certificate certificate() {
    return (X509Certificate) key.getCertificate();
  }

  Path sign(Path jar) throws IOException {
    Path signed = jar.resolveSibling("signed-" + jar.getFileName());
    try (ZipFile unsigned = new ZipFile(jar.toFile());
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(signed))) {
      new JarSigner.Builder(key).build().sign(unsigned, out);
    }
    return signed;
  }
}
