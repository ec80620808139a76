package dev.cordon.aac.syntax;

/** A program_config_element (ISO/IEC 14496-3, table 4.2). */
final class ProgramConfig {
  private ProgramConfig() {}

  static void skip(BitReader bits) {
    bits.skip(10);
    int listBits =
        5 * (bits.read(4) + bits.read(4) + bits.read(4))
            + 4 * (bits.read(2) + bits.read(3))
            + 5 * bits.read(4);
    bits.skipIfFlagged(4);
    bits.skipIfFlagged(4);
    bits.skipIfFlagged(3);
    bits.skip(listBits);
    bits.align();
    bits.skip(Byte.SIZE * bits.read(8));
  }
}
