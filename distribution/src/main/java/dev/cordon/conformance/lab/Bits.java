package dev.cordon.conformance.lab;

import dev.cordon.media.Bytes;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run of bits, the highest first. */
public record Bits(String digits) {
  /** Takes ones and zeros with spaces between the fields, and other runs. */
  static Bits of(Object... parts) {
    return new Bits(
        Stream.of(parts).map(Object::toString).collect(Collectors.joining()).replace(" ", ""));
  }

  static Bits number(int width, int value) {
    return new Bits(Long.toBinaryString(1L << width | value).substring(1));
  }

  int sizeBytes() {
    return Math.ceilDiv(digits.length(), Byte.SIZE);
  }

  /** Fills the last byte with zeros. */
  Bits padded() {
    return of(digits, "0".repeat(sizeBytes() * Byte.SIZE - digits.length()));
  }

  Bytes toBytes() {
    String whole = padded().digits;
    byte[] bytes = new byte[sizeBytes()];
    for (int at = 0; at < bytes.length; at++) {
      bytes[at] = (byte) Integer.parseInt(whole, at * Byte.SIZE, (at + 1) * Byte.SIZE, 2);
    }
    return Bytes.copyOf(bytes);
  }

  @Override
  public String toString() {
    return digits;
  }
}
