package dev.cordon.internal.admission;

import dev.cordon.Publisher;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.catalog.store.Certificates;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The trusted publisher of a jar.
 *
 * @param certificates all that have signed it, trusted or not; the first is the publisher's
 */
record Signer(Publisher publisher, List<X509Certificate> certificates) {
  /** Returns nothing for a jar that no trusted publisher has signed, and says what that costs. */
  static Optional<Signer> of(
      Path jar, List<Publisher> trusted, boolean unsignedAllowed, Findings findings) {
    List<X509Certificate> certificates;
    try {
      certificates = JarSignature.signersOf(jar);
    } catch (JarSignature.Unsound e) {
      findings.error(JarSignature.RULE, "", e.getMessage());
      return Optional.empty();
    }
    for (Publisher publisher : trusted) {
      Optional<X509Certificate> own =
          publisher.certificates().stream()
              .filter(certificates::contains)
              .max(Comparator.comparing(X509Certificate::getNotAfter));
      if (own.isPresent()) {
        warnIfExpired(publisher, own.get(), findings);
        return Optional.of(
            new Signer(
                publisher, Stream.concat(own.stream(), certificates.stream()).distinct().toList()));
      }
    }
    whyRevoked(certificates.stream().map(Certificates::fingerprint).toList(), trusted)
        .ifPresentOrElse(
            why -> findings.error(JarSignature.RULE, "", why),
            () -> reportUntrusted(certificates, unsignedAllowed, findings));
    return Optional.empty();
  }

  /** Returns what to say of a jar that a revoked key has signed, if one has. */
  static Optional<String> whyRevoked(List<String> fingerprints, List<Publisher> trusted) {
    return trusted.stream()
        .flatMap(
            publisher ->
                publisher.revokedCertificates().stream()
                    .map(Certificates::fingerprint)
                    .filter(fingerprints::contains)
                    .map(
                        revoked ->
                            "the key that signed it is revoked (SHA-256 "
                                + revoked
                                + "); ask "
                                + publisher
                                + " to sign it with another, and install that jar"))
        .findFirst();
  }

  /** The operator has pinned this very certificate, and only the operator ends that trust. */
  private static void warnIfExpired(
      Publisher publisher, X509Certificate certificate, Findings findings) {
    Instant end = certificate.getNotAfter().toInstant();
    if (end.isBefore(Instant.now())) {
      findings.warning(
          JarSignature.RULE,
          "",
          "the certificate of "
              + publisher
              + " has expired, on "
              + LocalDate.ofInstant(end, ZoneOffset.UTC)
              + "; ask for a new one");
    }
  }

  private static void reportUntrusted(
      List<X509Certificate> certificates, boolean unsignedAllowed, Findings findings) {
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
  }
}
