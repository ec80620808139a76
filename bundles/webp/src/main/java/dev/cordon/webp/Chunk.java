package dev.cordon.webp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordon.libav.image.FileBytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One chunk of a RIFF file. */
record Chunk(String type, ByteBuffer data) {
  static final String EXTENDED = "VP8X";

  static final int HEADER_BYTES = 8;
  private static final int FILE_HEADER_BYTES = 12;

  static List<Chunk> ofFile(ByteBuffer file) {
    return in(FileBytes.from(file, FILE_HEADER_BYTES));
  }

  /** Returns whether a file is as long as it says, but for a last byte of padding. */
  static boolean isWholeFile(ByteBuffer file) {
    ByteBuffer bytes = file.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    long end = HEADER_BYTES + Integer.toUnsignedLong(bytes.getInt(4));
    long at = FILE_HEADER_BYTES;
    while (at + HEADER_BYTES <= Math.min(end, bytes.limit())) {
      at += HEADER_BYTES + Integer.toUnsignedLong(bytes.getInt((int) at + 4));
      if (at > bytes.limit()) {
        return false;
      }
      at += at % 2;
    }
    return at >= end || end <= bytes.limit();
  }

  /** A last chunk that is cut short has what there is. */
  static List<Chunk> in(ByteBuffer run) {
    ByteBuffer bytes = run.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    List<Chunk> chunks = new ArrayList<>();
    for (int at = 0; at <= bytes.limit() - HEADER_BYTES; ) {
      int length =
          (int)
              Math.min(
                  Integer.toUnsignedLong(bytes.getInt(at + 4)), bytes.limit() - at - HEADER_BYTES);
      chunks.add(
          new Chunk(
              FileBytes.text(bytes, at, 4),
              bytes.slice(at + HEADER_BYTES, length).order(ByteOrder.LITTLE_ENDIAN)));
      at += HEADER_BYTES + length + length % 2;
    }
    return chunks;
  }

  static Optional<ByteBuffer> find(List<Chunk> chunks, String type) {
    return chunks.stream().filter(chunk -> chunk.type.equals(type)).map(Chunk::data).findFirst();
  }

  static int int24(ByteBuffer data, int at) {
    return data.getChar(at) | (data.get(at + 2) & 0xFF) << 16;
  }

  static ByteBuffer toFile(List<Chunk> chunks) {
    Stream<ByteBuffer> parts =
        Stream.concat(Stream.of(US_ASCII.encode("WEBP")), chunks.stream().map(Chunk::toBytes));
    return new Chunk("RIFF", FileBytes.join(parts.toList())).toBytes();
  }

  ByteBuffer toBytes() {
    ByteBuffer header =
        ByteBuffer.allocate(HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(type.getBytes(US_ASCII))
            .putInt(data.limit());
    return FileBytes.join(List.of(header, data, ByteBuffer.allocate(data.limit() % 2)));
  }
}
