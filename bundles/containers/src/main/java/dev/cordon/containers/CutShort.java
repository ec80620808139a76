package dev.cordon.containers;

import dev.cordon.spi.ByteSource;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells that a file lacks its end, in the containers where FFmpeg just stops there. */
final class CutShort {
  static final String WARNING = "the file is cut short, and gives what it holds";

  private static final int MATROSKA_SEGMENT = 0x18538067;
  private static final int HEAD_BYTES = 1024;
  private static final int TS_SYNC = 0x47;
  private static final int TS_PACKET_BYTES = 188;

  private CutShort() {}

  /**
   * Goes by the container's framing. A live recording in Matroska states no size, and so is never
   * found wanting.
   */
  static boolean is(ByteSource source, String container) {
    long sizeBytes = source.sizeBytes().orElse(0);
    return sizeBytes > 0
        && switch (container) {
          case ContainerNames.MATROSKA ->
              statedSize(ByteBuffer.wrap(SourceReads.bytes(source, 0, HEAD_BYTES))) > sizeBytes;
          case ContainerNames.MPEG_TS ->
              sizeBytes > HEAD_BYTES
                  && !endsInWholePackets(
                      SourceReads.bytes(source, sizeBytes - HEAD_BYTES, HEAD_BYTES));
          default -> false;
        };
  }

  /** RFC 9559, 4.5: the EBML header, and then the segment with its size. */
  private static long statedSize(ByteBuffer head) {
    try {
      long headerBytes = variableSize(head.position(Integer.BYTES));
      if (head.position(Math.toIntExact(head.position() + headerBytes)).getInt()
          != MATROSKA_SEGMENT) {
        return 0;
      }
      return variableSize(head) + head.position();
    } catch (BufferUnderflowException | IllegalArgumentException | ArithmeticException unusual) {
      return 0;
    }
  }

  /** Returns 0 for the size that is unknown. */
  private static long variableSize(ByteBuffer bytes) {
    long value = Byte.toUnsignedInt(bytes.get());
    int length =
        Math.min(Long.BYTES, Long.numberOfLeadingZeros(value) - (Long.SIZE - Byte.SIZE) + 1);
    for (int more = 1; more < length; more++) {
      value = value << Byte.SIZE | Byte.toUnsignedInt(bytes.get());
    }
    long all = (1L << (7 * length)) - 1;
    return (value & all) == all ? 0 : value & all;
  }

  /** A packet may have a time code before it, or error correction after it. */
  private static boolean endsInWholePackets(byte[] tail) {
    return Stream.of(new int[] {188, 0}, new int[] {192, 0}, new int[] {204, 16})
        .anyMatch(
            layout ->
                IntStream.range(0, 3)
                    .allMatch(
                        back ->
                            tail[tail.length - layout[1] - TS_PACKET_BYTES - back * layout[0]]
                                == TS_SYNC));
  }
}
