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

  private static final int HEADER_BYTES = 8;

  static List<Chunk> ofFile(ByteBuffer file) {
    return in(FileBytes.from(file, 12));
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

  private ByteBuffer toBytes() {
    ByteBuffer header =
        ByteBuffer.allocate(HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(type.getBytes(US_ASCII))
            .putInt(data.limit());
    return FileBytes.join(List.of(header, data, ByteBuffer.allocate(data.limit() % 2)));
  }
}
