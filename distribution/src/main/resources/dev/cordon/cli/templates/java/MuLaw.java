package __package__;

/** The mu-law of ITU-T G.711: a sign, three bits of exponent and four of mantissa, all inverted. */
final class MuLaw {
  private MuLaw() {}

  static short expand(byte code) {
    int exponent = ~code >> 4 & 7;
    int mantissa = ~code & 15;
    int magnitude = 4 * (((2 * mantissa + 33) << exponent) - 33);
    return (short) (code < 0 ? magnitude : -magnitude);
  }
}
