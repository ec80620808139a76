package dev.cordon.libav.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a file that lies whole in a buffer. Indexes count from the buffer's start. */
public final class FileBytes {
  /** Well within what one message to the host may hold. */
  private static final int PACKET_BYTES = 16 << 20;

  /** A quarter of a worker's heap, since a decoder holds the parts and the whole at once. */
  private static final long MAX_BYTES = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4);

  private FileBytes() {}

  /** Returns a character for each byte; fewer at the buffer's end. */
  public static String text(ByteBuffer bytes, int at, int length) {
    return at >= bytes.limit()
        ? ""
        : ISO_8859_1.decode(bytes.slice(at, Math.min(length, bytes.limit() - at))).toString();
  }

  /** Returns the bytes from an index on. */
  public static ByteBuffer from(ByteBuffer bytes, int at) {
    return bytes.slice(at, bytes.limit() - at).order(bytes.order());
  }

  public static Bytes copy(ByteBuffer bytes) {
    return Bytes.copyOf(MemorySegment.ofBuffer(bytes.duplicate().rewind()));
  }

  public static ByteBuffer join(List<ByteBuffer> parts) {
    long sizeBytes = parts.stream().mapToLong(ByteBuffer::limit).sum();
    checkSize(sizeBytes);
    ByteBuffer whole = ByteBuffer.allocate((int) sizeBytes);
    parts.forEach(part -> whole.put(part.duplicate().rewind()));
    return whole.flip();
  }

  static void checkSize(long sizeBytes) {
    if (sizeBytes > MAX_BYTES) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "an image file may have up to "
              + (MAX_BYTES >> 20)
              + " MiB; raise the setting worker-memory-mib");
    }
  }

  /** Returns a source's first bytes, or all if it has fewer. */
  static ByteBuffer read(ByteSource source, int mostBytes) {
    // One byte more than it states, so that the read which finds the end has room.
    long expectedBytes = Math.min(source.sizeBytes().orElse(1 << 16), mostBytes - 1L);
    checkSize(expectedBytes);
    byte[] all = new byte[(int) expectedBytes + 1];
    int sizeBytes = 0;
    for (int count = -1; count != 0 && sizeBytes < mostBytes; sizeBytes += count) {
      if (sizeBytes == all.length) {
        all =
            Arrays.copyOf(all, (int) Math.min(2L * sizeBytes, Math.min(mostBytes, MAX_BYTES + 1)));
      }
      count = source.read(sizeBytes, MemorySegment.ofArray(all).asSlice(sizeBytes));
      checkSize((long) sizeBytes + count);
    }
    return ByteBuffer.wrap(all).slice(0, sizeBytes);
  }

  /** Cuts a file into the packets of one access unit. */
  static Stream<Packet> packets(ByteBuffer file, long timeUs) {
    return IntStream.iterate(0, at -> at < file.limit(), at -> at + PACKET_BYTES)
        .mapToObj(
            at -> {
              int length = Math.min(PACKET_BYTES, file.limit() - at);
              return Packet.of(
                  copy(file.slice(at, length)),
                  timeUs,
                  (at == 0 ? Packet.KEY_FRAME : 0)
                      | (at + length < file.limit() ? Packet.PARTIAL_FRAME : 0));
            });
  }

  /** Runs a parser, for which a read past the end or a number out of range means damage. */
  public static <T> T parsing(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IndexOutOfBoundsException
        | BufferUnderflowException
        | IllegalArgumentException
        | ArithmeticException
        | NoSuchElementException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED, "it is damaged or cut short; get the file again", e);
    }
  }
}
