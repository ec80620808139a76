package dev.cordon.sandbox.os.linux;

import java.util.List;

/**
 * A demand on one argument of a system call: its masked bits are, or are not, among some values.
 *
 * @param wide whether the upper 32 bits must be zero too; the kernel ignores those of an {@code
 *     int}
 */
record ArgumentTest(int index, int mask, List<Integer> values, boolean among, boolean wide) {
  static ArgumentTest anyOf(int index, Integer... values) {
    return masked(index, -1, values);
  }

  static ArgumentTest masked(int index, int mask, Integer... values) {
    return new ArgumentTest(index, mask, List.of(values), true, false);
  }

  static ArgumentTest except(int index, int mask, Integer... values) {
    return new ArgumentTest(index, mask, List.of(values), false, false);
  }

  static ArgumentTest noneOf(int index, int bits) {
    return masked(index, bits, 0);
  }

  static ArgumentTest notAllOf(int index, int bits) {
    return except(index, bits, bits);
  }

  static ArgumentTest isNull(int index) {
    return new ArgumentTest(index, -1, List.of(0), true, true);
  }
}
