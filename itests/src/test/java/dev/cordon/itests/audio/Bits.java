package dev.cordon.itests.audio;

import dev.cordon.media.Bytes;

/** Writes a bitstream, the highest bit first. */
final class Bits {
  private final StringBuilder digits = new StringBuilder();

  static Bits of(Bytes data) {
    Bits bits = new Bits();
    for (byte value : data.toArray()) {
      bits.put(8, value);
    }
    return bits;
  }

  Bits put(int width, int value) {
    for (int bit = width - 1; bit >= 0; bit--) {
      digits.append(value >> bit & 1);
    }
    return this;
  }

  /** Takes ones and zeros, with spaces between the fields. */
  Bits put(String fields) {
    digits.append(fields.replace(" ", ""));
    return this;
  }

  Bits put(Bits other) {
    return put(other.digits.toString());
  }

  /** Takes off the zeros that fill the last byte, and a number of bits before them. */
  Bits dropEnd(int count) {
    digits.setLength(digits.lastIndexOf("1") + 1 - count);
    return this;
  }

  Bytes toBytes() {
    byte[] bytes = new byte[Math.ceilDiv(digits.length(), 8)];
    for (int at = 0; at < digits.length(); at++) {
      bytes[at / 8] |= (byte) ((digits.charAt(at) - '0') << (7 - at % 8));
    }
    return Bytes.copyOf(bytes);
  }
}
