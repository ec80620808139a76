package dev.cordon.internal.admission;

import dev.cordon.Publisher;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.catalog.store.Certificates;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A trusted publisher, and the certificate with which it has signed a jar. */
record Signer(Publisher publisher, X509Certificate certificate) {
  /** Returns nothing for a jar that no trusted publisher has signed, and says what that costs. */
  static Optional<Signer> of(
      Path jar, List<Publisher> trusted, boolean unsignedAllowed, Findings findings)
      throws IOException {
    List<X509Certificate> certificates;
    try {
      certificates = JarSignature.signersOf(jar);
    } catch (SecurityException e) {
      findings.error(
          JarSignature.RULE,
          "",
          "it was changed after it was signed ("
              + e.getMessage()
              + "); get it again from its publisher, or sign it again");
      return Optional.empty();
    }
    Optional<Signer> signer =
        trusted.stream()
            .flatMap(
                publisher ->
                    publisher.certificates().stream()
                        .filter(certificates::contains)
                        .map(certificate -> new Signer(publisher, certificate)))
            .findFirst();
    if (signer.isPresent()) {
      // The operator has pinned this very certificate, and only the operator ends that trust.
      if (signer.get().certificate.getNotAfter().toInstant().isBefore(Instant.now())) {
        findings.warning(
            JarSignature.RULE,
            "",
            "the certificate of " + signer.get().publisher + " has expired; ask for a new one");
      }
      return signer;
    }
    String problem =
        certificates.isEmpty()
            ? "it is not signed"
            : "its signer, "
                + certificates.getFirst().getSubjectX500Principal()
                + " (SHA-256 "
                + Certificates.fingerprint(certificates.getFirst())
                + "), is not trusted";
    if (unsignedAllowed) {
      findings.warning(
          JarSignature.RULE, "", problem + ", so it loads only where allow-unsigned is set");
    } else {
      findings.error(
          JarSignature.RULE,
          "",
          problem
              + (certificates.isEmpty()
                  ? "; sign it with 'cordon bundle sign', or for development use --allow-unsigned"
                  : "; check that certificate, and add it with 'cordon trust add'"));
    }
    return Optional.empty();
  }
}
