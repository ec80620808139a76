package dev.cordon.sandbox.wire;

/**
 * Cordon's packages as its own containers offer them, in the syntax of {@code Export-Package}. They
 * are spelled out, since a shaded jar has no manifest of ours to read them from.
 *
 * <p>bnd gives a bundle that implements a provider type the range of one minor version, such as
 * {@code [1.0,1.1)}. So each released version of the SPI stays on offer, and its interfaces may
 * gain only default methods.
 */
public final class OfferedPackages {
  private static final String MEDIA =
      "dev.cordon.media;version=1.0.0,dev.cordon.media;version=1.1.0";
  private static final String SPI = "dev.cordon.spi;version=1.0.0,dev.cordon.spi;version=1.1.0";

  /** What a codec bundle may import. */
  public static final String IN_WORKER = MEDIA + "," + SPI;

  /** What an application's bundle may import from an embedded Cordon. */
  public static final String IN_HOST = "dev.cordon;version=1.1.0," + MEDIA;

  private OfferedPackages() {}
}
