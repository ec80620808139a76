package dev.cordon.aac.syntax;

import dev.cordon.media.Bytes;
import java.io.Serial;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Reads a run of bits, the highest first. */
public final class BitReader {
  /** The syntax wanted more bits than there are, or a value that it forbids. */
  public static final class BadSyntaxException extends RuntimeException {
    @Serial private static final long serialVersionUID = 1;

    public BadSyntaxException(String what) {
      super(what, null, false, false);
    }
  }

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final byte[] padded;
  private final int start;
  private final int end;
  private int position;

  public BitReader(Bytes data) {
    this(Arrays.copyOf(data.toArray(), data.size() + Long.BYTES), 0, data.size() * Byte.SIZE);
  }

  private BitReader(byte[] padded, int start, int end) {
    this.padded = padded;
    this.start = start;
    this.end = end;
    this.position = start;
  }

  /** Returns the next 1 to 31 bits without taking them; those past the end are arbitrary. */
  int peek(int count) {
    return (int)
        (((long) LONGS.get(padded, position >> 3) << (position & 7)) >>> (Long.SIZE - count));
  }

  public int read(int count) {
    int value = count == 0 ? 0 : peek(count);
    skip(count);
    return value;
  }

  public boolean flag() {
    return read(1) == 1;
  }

  public void skip(int count) {
    if (count < 0 || count > remaining()) {
      throw new BadSyntaxException("it is cut short");
    }
    position += count;
  }

  /** Reads a flag, and passes over the field whose presence it tells. */
  public void skipIfFlagged(int count) {
    if (flag()) {
      skip(count);
    }
  }

  /**
   * Reads a number that goes on in a further field while one is all ones (ISO/IEC 23003-3, table
   * 16).
   */
  int escaped(int... widths) {
    int value = 0;
    for (int width : widths) {
      int part = read(width);
      value += part;
      if (part != (1 << width) - 1) {
        break;
      }
    }
    return value;
  }

  /** Moves to a whole number of bytes from the start. */
  void align() {
    skip(-(position - start) & 7);
  }

  /** Takes the next bits as a reader of their own. */
  public BitReader take(int count) {
    skip(count);
    return new BitReader(padded, position - count, position);
  }

  /** Returns a reader of the remaining bits, and leaves this one where it is. */
  public BitReader rest() {
    return new BitReader(padded, position, end);
  }

  public int remaining() {
    return end - position;
  }
}
