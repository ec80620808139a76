package dev.cordon.cli;

import dev.cordon.Publisher;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.HexFormat;

/** A publisher's certificate on the command line. */
final class CertificateFile {
  private CertificateFile() {}

  static X509Certificate read(String argument) {
    return Publisher.readCertificate(FileArguments.source(argument));
  }

  static String fingerprint(X509Certificate certificate) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("a certificate that was read can be written", e);
    }
  }
}
