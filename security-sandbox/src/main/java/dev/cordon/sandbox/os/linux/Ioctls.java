package dev.cordon.sandbox.os.linux;

import java.util.List;

/** Sets of {@code ioctl} requests. */
final class Ioctls {
  /** The bits above these give the argument's size, which drivers let grow. */
  static final int TYPE_AND_NUMBER = 0xFFFF;

  /** FIONREAD, and what {@code fcntl} may do too: FIONBIO, FIONCLEX and FIOCLEX. */
  static final List<ValueRange> OF_ANY_DESCRIPTOR =
      List.of(exactly(0x541B, 0x541B), exactly(0x5421, 0x5421), exactly(0x5450, 0x5451));

  /**
   * Those of file systems and sockets, which Landlock doesn't see, and TIOCSTI, TIOCLINUX and
   * TIOCCONS, which type into a terminal or take its output.
   */
  static final List<ValueRange> NEVER =
      List.of(
          ofType('f'),
          ofType('v'),
          ofType('X'),
          ofType('r'),
          ofType(0x94),
          ofType(0x89),
          exactly(0x5412, 0x5412),
          exactly(0x541C, 0x541D));

  static final ValueRange ALL = new ValueRange(0, 0, 0);

  private Ioctls() {}

  static ValueRange numbers(int type, int first, int last) {
    return new ValueRange(TYPE_AND_NUMBER, type << 8 | first, type << 8 | last);
  }

  static ValueRange exactly(int first, int last) {
    return new ValueRange(-1, first, last);
  }

  private static ValueRange ofType(int type) {
    return numbers(type, 0, 0xFF);
  }
}
