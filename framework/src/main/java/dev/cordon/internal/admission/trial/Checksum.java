package dev.cordon.internal.admission.trial;

/**
 * The SHA-256 of all of a clip's samples.
 *
 * @param layout {@link #PCM}, or the label of a {@linkplain Component#planar planar} pixel format
 */
record Checksum(String layout, String sha256) {
  static final String PCM = "s16";

  /** Reads {@code layout:sha256}. */
  static Checksum parse(String text) {
    String[] parts = text.split(":", 2);
    return new Checksum(parts[0], parts[1]);
  }
}
