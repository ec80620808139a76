package dev.cordon.cli;

import dev.cordon.Publisher;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes publishers and their certificates, for a person and for a program. */
record PublisherReport(Console console) {
  private static final List<String> COLUMNS =
      List.of("PUBLISHER", "VENDOR NAMES", "BUNDLES", "DEVICES", "CERTIFICATES (SHA-256)");

  void print(List<Publisher> publishers) {
    console.listing(publishers, PublisherReport::fields, COLUMNS, PublisherReport::row);
  }

  /** Returns the revoked ones too. */
  static Stream<X509Certificate> certificatesOf(Publisher publisher) {
    return Stream.concat(
        publisher.certificates().stream(), publisher.revokedCertificates().stream());
  }

  private static List<String> row(Publisher publisher) {
    return List.of(
        publisher.name(),
        String.join(" ", publisher.vendorNames()) + (publisher.shipsAospCode() ? " (AOSP)" : ""),
        String.join(" ", publisher.bundleNames()),
        publisher.devices().isEmpty() ? "none" : String.join(" ", publisher.devices()),
        certificatesOf(publisher)
            .map(
                certificate ->
                    CertificateFile.fingerprint(certificate)
                        + " ("
                        + standing(certificate, publisher)
                        + ")")
            .collect(Collectors.joining(" ")));
  }

  private static String standing(X509Certificate certificate, Publisher publisher) {
    Instant end = certificate.getNotAfter().toInstant();
    return publisher.revokedCertificates().contains(certificate)
        ? "revoked"
        : (end.isBefore(Instant.now()) ? "expired " : "expires ")
            + LocalDate.ofInstant(end, ZoneOffset.UTC);
  }

  private static Map<String, Object> fields(Publisher publisher) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("publisher", publisher.name());
    fields.put("vendorNames", publisher.vendorNames());
    fields.put("bundleNames", publisher.bundleNames());
    fields.put("devices", publisher.devices());
    fields.put("aosp", publisher.shipsAospCode());
    fields.put("certificates", fields(publisher.certificates()));
    fields.put("revokedCertificates", fields(publisher.revokedCertificates()));
    return fields;
  }

  private static List<Map<String, String>> fields(List<X509Certificate> certificates) {
    return certificates.stream()
        .<Map<String, String>>map(
            certificate ->
                new TreeMap<>(
                    Map.of(
                        "subject",
                        certificate.getSubjectX500Principal().toString(),
                        "sha256",
                        CertificateFile.fingerprint(certificate),
                        "expires",
                        certificate.getNotAfter().toInstant().toString())))
        .toList();
  }
}
