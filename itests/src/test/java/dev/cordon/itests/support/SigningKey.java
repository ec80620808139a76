package dev.cordon.itests.support;

import dev.cordon.Publisher;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipFile;
import jdk.security.jarsigner.JarSigner;

/** A publisher's key pair, made for one run of the tests. */
public record SigningKey(KeyStore.PrivateKeyEntry key, Path store) {
  private static final Map<String, SigningKey> MADE = new ConcurrentHashMap<>();
  public static final String PASSWORD = "password";

  public static SigningKey of(String name) {
    return MADE.computeIfAbsent(name, SigningKey::make);
  }

  private static SigningKey make(String name) {
    try {
      Path file = Files.createTempDirectory(Path.of("target"), "key").resolve("key.p12");
      Run.of(
          System.getProperty("java.home") + "/bin/keytool",
          "-genkeypair",
          "-keystore",
          file,
          "-storepass",
          PASSWORD,
          "-alias",
          name,
          "-keyalg",
          "EC",
          "-dname",
          "CN=" + name);
      KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
      return new SigningKey(
          (KeyStore.PrivateKeyEntry)
              store.getEntry(name, new KeyStore.PasswordProtection(PASSWORD.toCharArray())),
          file);
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the publisher of {@code c2.<name>.*} and {@code com.<name>}. */
  public static Publisher publisher(String name) {
    return Publisher.named(name)
        .withCertificate(of(name).certificate())
        .withVendorName(name)
        .withBundleName("com." + name);
  }

  public X509Certificate certificate() {
    return (X509Certificate) key.getCertificate();
  }

  public Path sign(TestBundle bundle, Path folder) {
    try {
      Path signed = Files.createTempFile(folder, "signed", ".jar");
      try (ZipFile jar =
              new ZipFile(
                  bundle.writeTo(Files.createTempFile(folder, "unsigned", ".jar")).toFile());
          OutputStream out = Files.newOutputStream(signed)) {
        new JarSigner.Builder(key).build().sign(jar, out);
      }
      return signed;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
