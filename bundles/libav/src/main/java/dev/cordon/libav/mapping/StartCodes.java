package dev.cordon.libav.mapping;

import java.nio.ByteBuffer;

/** Finds the units of H.264 and HEVC in Annex B format. */
final class StartCodes {
  private static final int BYTES = 3;

  private StartCodes() {}

  /** Returns where the unit after the next start code begins, or the buffer's limit. */
  static int nextUnit(ByteBuffer units, int from) {
    for (int at = from; at + BYTES < units.limit(); at++) {
      if (units.get(at + 2) == 1 && units.getShort(at) == 0) {
        return at + BYTES;
      }
    }
    return units.limit();
  }

  /** Returns where a unit's start code begins, with the zero that may lead it. */
  static int before(ByteBuffer units, int unit) {
    int at = unit - BYTES;
    return at > 0 && units.get(at - 1) == 0 ? at - 1 : at;
  }
}
