package dev.cordon.internal.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** One key of each kind for a run of the tests. Its certificate also serves for 127.0.0.1. */
final class Keys {
  static final String PASSWORD = "password";
  private static final Map<String, String> KEY_BITS =
      Map.of("EC", "256", "Ed25519", "255", "RSA", "2048");
  private static final Map<String, KeyStore> MADE = new ConcurrentHashMap<>();

  private Keys() {}

  static KeyStore store(String algorithm) {
    return MADE.computeIfAbsent(algorithm, Keys::make);
  }

  static KeyStore.PrivateKeyEntry key(String algorithm) {
    try {
      return (KeyStore.PrivateKeyEntry)
          store(algorithm).getEntry("key", new KeyStore.PasswordProtection(PASSWORD.toCharArray()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static KeyStore make(String algorithm) {
    try {
      Path file = Files.createTempDirectory(Path.of("target"), "key").resolve("key.p12");
      Process keytool =
          new ProcessBuilder(
                  System.getProperty("java.home") + "/bin/keytool",
                  "-genkeypair",
                  "-keystore",
                  file.toString(),
                  "-storepass",
                  PASSWORD,
                  "-alias",
                  "key",
                  "-keyalg",
                  algorithm,
                  "-keysize",
                  KEY_BITS.get(algorithm),
                  "-dname",
                  "CN=" + algorithm,
                  "-ext",
                  "san=ip:127.0.0.1")
              .redirectErrorStream(true)
              .start();
      String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
      assertThat(keytool.waitFor()).as(said).isZero();
      return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    } catch (IOException | GeneralSecurityException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
