package dev.cordon.internal.catalog.store;

import dev.cordon.internal.catalog.bundle.Digests;
import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;

/** Certificates as text. */
public final class Certificates {
  private Certificates() {}

  /** Returns the SHA-256 that keytool shows, in hexadecimal. */
  public static String fingerprint(X509Certificate certificate) {
    return Digests.of(encoded(certificate));
  }

  static String toBase64(X509Certificate certificate) {
    return Base64.getEncoder().encodeToString(encoded(certificate));
  }

  static X509Certificate fromBase64(String text) {
    try {
      return (X509Certificate)
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(Base64.getDecoder().decode(text)));
    } catch (CertificateException e) {
      throw new IllegalArgumentException("a certificate can't be read", e);
    }
  }

  private static byte[] encoded(X509Certificate certificate) {
    try {
      return certificate.getEncoded();
    } catch (CertificateException e) {
      throw new IllegalArgumentException("a certificate can't be written", e);
    }
  }
}
