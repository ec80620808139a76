package dev.cordon.sandbox.os.linux;

/** The values whose masked bits are from {@code first} to {@code last}, as unsigned numbers. */
record ValueRange(int mask, int first, int last) {
  static ValueRange only(int mask, int value) {
    return new ValueRange(mask, value, value);
  }

  boolean contains(int value) {
    return Integer.compareUnsigned(value & mask, first) >= 0
        && Integer.compareUnsigned(value & mask, last) <= 0;
  }
}
