package dev.cordon.aac.syntax;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** A Huffman code, read with one look-up. */
public final class Codebook {
  private static final Map<String, int[]> CODES = Tables.read("codebooks.properties", 16);
  private static final int LENGTH_BITS = 5;

  private final int longest;

  /** For any next bits: the index of the code that they start with, and then its length. */
  private final char[] entries;

  /** Takes a name of {@code codebooks.properties}. */
  public Codebook(String name) {
    int[] codes = requireNonNull(CODES.get(name), name);
    longest = IntStream.of(codes).map(Codebook::length).max().orElseThrow();
    entries = new char[1 << longest];
    for (int index = 0; index < codes.length; index++) {
      int length = length(codes[index]);
      int first = (codes[index] ^ 1 << length) << (longest - length);
      Arrays.fill(
          entries,
          first,
          first + (1 << (longest - length)),
          (char) (index << LENGTH_BITS | length));
    }
  }

  private static int length(int code) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(code);
  }

  /** Takes one code, and returns its index. */
  public int read(BitReader bits) {
    int entry = entries[bits.peek(longest)];
    bits.skip(entry & ((1 << LENGTH_BITS) - 1));
    return entry >> LENGTH_BITS;
  }
}
