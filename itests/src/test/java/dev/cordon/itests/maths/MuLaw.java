package dev.cordon.itests.maths;

/** The code of a library bundle. With an entry named {@code zeros} in its jar, it gives silence. */
public final class MuLaw {
  private static final boolean GIVES_ZEROS = MuLaw.class.getResource("/zeros") != null;

  private MuLaw() {}

  public static short expand(byte code) {
    int magnitude = 4 * (((2 * (~code & 15) + 33) << (~code >> 4 & 7)) - 33);
    return (short) (GIVES_ZEROS ? 0 : code < 0 ? magnitude : -magnitude);
  }
}
