package dev.cordon.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.libav.image.FileBytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** One chunk of a PNG. */
record Chunk(String type, ByteBuffer data) {
  static final String HEADER = "IHDR";
  static final String PIXELS = "IDAT";
  static final String END = "IEND";

  private static final String SIGNATURE = "\u0089PNG\r\n\u001A\n";

  /** A chunk's length, type and checksum. */
  private static final int FRAMING_BYTES = 12;

  /** The chunks whose damage shows in the picture. */
  private static final Set<String> SHOWN = Set.of(HEADER, "PLTE", "tRNS", PIXELS, "fcTL", "fdAT");

  /** Returns a file's chunks up to its end, or up to one that is cut short. */
  static List<Chunk> ofFile(ByteBuffer file) {
    List<Chunk> chunks = new ArrayList<>();
    for (int at = SIGNATURE.length();
        at <= file.limit() - FRAMING_BYTES
            && Integer.toUnsignedLong(file.getInt(at)) <= file.limit() - FRAMING_BYTES - at
            && (chunks.isEmpty() || !chunks.getLast().is(END));
        at += FRAMING_BYTES + file.getInt(at)) {
      chunks.add(new Chunk(FileBytes.text(file, at + 4, 4), file.slice(at + 8, file.getInt(at))));
    }
    return chunks;
  }

  /** Returns whether each chunk that makes the picture has the checksum that it states. */
  static boolean checksumsHold(ByteBuffer file) {
    int end = SIGNATURE.length();
    for (Chunk chunk : ofFile(file)) {
      end += FRAMING_BYTES + chunk.data.limit();
      if (SHOWN.contains(chunk.type) && chunk.checksum() != file.getInt(end - Integer.BYTES)) {
        return false;
      }
    }
    return true;
  }

  static Optional<ByteBuffer> find(List<Chunk> chunks, String type) {
    return chunks.stream().filter(chunk -> chunk.is(type)).map(Chunk::data).findFirst();
  }

  static ByteBuffer toFile(List<Chunk> chunks) {
    return FileBytes.join(
        Stream.concat(Stream.of(ISO_8859_1.encode(SIGNATURE)), chunks.stream().map(Chunk::toBytes))
            .toList());
  }

  boolean is(String other) {
    return type.equals(other);
  }

  private int checksum() {
    CRC32 checksum = new CRC32();
    checksum.update(type.getBytes(ISO_8859_1));
    checksum.update(data.duplicate());
    return (int) checksum.getValue();
  }

  private ByteBuffer toBytes() {
    return ByteBuffer.allocate(FRAMING_BYTES + data.limit())
        .putInt(data.limit())
        .put(type.getBytes(ISO_8859_1))
        .put(data.duplicate())
        .putInt(checksum());
  }
}
