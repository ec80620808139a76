package dev.cordon.internal.catalog.store;

import org.osgi.framework.Version;

/**
 * What the gate established about a jar.
 *
 * @param publisher empty if no trusted one signed it
 * @param signer the SHA-256 of that publisher's certificate, or empty
 */
public record Admission(
    String name, Version version, String digest, String publisher, String signer) {
  public static Admission of(StateFile.Row row) {
    if (!row.get("digest").matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException("a bundle has no digest");
    }
    return new Admission(
        row.get("name"),
        Version.parseVersion(row.get("version")),
        row.get("digest"),
        row.get("publisher"),
        row.get("signer"));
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
        signer);
  }

  @Override
  public String toString() {
    return name + " " + version;
  }
}
