package dev.cordon.conformance.lab;

/** Loudness metadata for {@link AacStreams}. All of it says that the programme is at -20 LKFS. */
public final class AacMetadata {
  /** ISO/IEC 14496-3's dynamic_range_info, with a cut of 6 dB; and DVB's heavy cut of 12. */
  public static final Bits CUT =
      Bits.of(
          light("1 0011000"),
          "100 0000 0",
          Bits.number(8, 5),
          Bits.number(24, 0xBCC004),
          Bits.number(16, 0x01A0));

  /** The same, with a boost of 4 dB. */
  public static final Bits BOOST = light("0 0010000");

  /** ISO/IEC 23003-4's uniDrcConfig for stereo, with a set for the night and a general one. */
  static final Bits UNI_DRC_CONFIG =
      Bits.of(
          "0 0000000 0 001 000010 0000010 0",
          "0001 0 000010",
          "00 1 0 0 0 0001 0000000".repeat(2),
          drcSet(1, 0x01),
          drcSet(2, 0x20),
          "0");

  static final Bits LOUDNESS_INFO_SET =
      Bits.of("000000 000001 000000 0000000 0 0 0001 0001", Bits.number(8, 151), "0010 11 0");

  /** The night's set cuts 8 dB, and the general one boosts 3. */
  static final Bits UNI_DRC_GAIN =
      Bits.of("0 1", Bits.number(8, 64), "0 0", Bits.number(8, 24), "0");

  /** MPEG-D's metadata after the older kind, in one frame of stereo. */
  public static final Bits BOTH =
      Bits.of(CUT, fill(Bits.of("0100 1 1", UNI_DRC_CONFIG, LOUDNESS_INFO_SET, UNI_DRC_GAIN)));

  private AacMetadata() {}

  private static Bits light(String gain) {
    return fill(Bits.of("1011 0 0 0 1", Bits.number(7, 80), "0", gain));
  }

  private static Bits drcSet(int id, int effect) {
    return Bits.of(
        Bits.number(6, id),
        "0001 0000000 0",
        Bits.number(16, effect),
        "0 0 0 0",
        Bits.number(6, id),
        "1 00000 0 0");
  }

  /** Wraps an extension's payload in a fill element. */
  static Bits fill(Bits payload) {
    int size = payload.sizeBytes();
    return Bits.of(
        "110",
        size < 15 ? Bits.number(4, size) : Bits.of("1111", Bits.number(8, size - 14)),
        payload.padded());
  }
}
