package dev.cordon.sandbox.os.linux;

import java.util.List;
import java.util.stream.Stream;

/**
 * A demand on one argument of a system call: it is, or is not, in one of some ranges.
 *
 * @param wide whether the upper 32 bits must be zero too; the kernel ignores those of an {@code
 *     int}
 */
record ArgumentTest(int index, List<ValueRange> ranges, boolean among, boolean wide) {
  static ArgumentTest anyOf(int index, Integer... values) {
    return masked(index, -1, values);
  }

  static ArgumentTest masked(int index, int mask, Integer... values) {
    return within(index, Stream.of(values).map(value -> ValueRange.only(mask, value)).toList());
  }

  static ArgumentTest within(int index, List<ValueRange> ranges) {
    return new ArgumentTest(index, ranges, true, false);
  }

  static ArgumentTest outside(int index, List<ValueRange> ranges) {
    return new ArgumentTest(index, ranges, false, false);
  }

  static ArgumentTest noneOf(int index, int bits) {
    return masked(index, bits, 0);
  }

  static ArgumentTest notAllOf(int index, int bits) {
    return outside(index, List.of(ValueRange.only(bits, bits)));
  }

  static ArgumentTest isNull(int index) {
    return new ArgumentTest(index, List.of(ValueRange.only(-1, 0)), true, true);
  }
}
