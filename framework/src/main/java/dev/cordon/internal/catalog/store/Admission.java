package dev.cordon.internal.catalog.store;

import java.util.List;
import java.util.stream.Stream;
import org.osgi.framework.Version;

/**
 * What the gate established about a jar.
 *
 * @param publisher empty if no trusted one signed it
 * @param signers the SHA-256 of each certificate that signed it, that publisher's first; none
 *     without a publisher
 */
public record Admission(
    String name, Version version, String digest, String publisher, List<String> signers) {
  public static Admission of(StateFile.Row row) {
    if (!row.get("digest").matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException("a bundle has no digest");
    }
    return new Admission(
        row.get("name"),
        Version.parseVersion(row.get("version")),
        row.get("digest"),
        row.get("publisher"),
        Stream.of("signer", "cosigners").flatMap(field -> row.words(field).stream()).toList());
  }

  public StateFile.Row toRow() {
    return StateFile.Row.of(
        "name",
        name,
        "version",
        version,
        "digest",
        digest,
        "publisher",
        publisher,
        "signer",
        signers.stream().limit(1).toList(),
        "cosigners",
        signers.stream().skip(1).toList());
  }

  @Override
  public String toString() {
    return name + " " + version;
  }
}
