package dev.cordon.aac.loudness;

import dev.cordon.aac.syntax.BitReader;
import java.util.Optional;

/** The list of extensions with which MPEG-D's configurations end. */
final class Extensions {
  private Extensions() {}

  /** Reads the list and the flag before it, and returns the content of one type. */
  static Optional<BitReader> find(BitReader bits, int wantedType) {
    Optional<BitReader> found = Optional.empty();
    for (int type = bits.flag() ? bits.read(4) : 0; type != 0; type = bits.read(4)) {
      BitReader content = bits.take(bits.read(bits.read(4) + 4) + 1);
      found = type == wantedType ? Optional.of(content) : found;
    }
    return found;
  }
}
