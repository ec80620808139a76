package dev.cordon.png;

import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Adler32;
import java.util.zip.Deflater;

/** Compresses rows with the JDK's zlib, several bands at once, into one stream (RFC 1950). */
final class Zlib {
  /** Deflate with a window of 32 KiB, at the default level. */
  private static final short HEADER = 0x789C;

  private static final int WINDOW_BYTES = 1 << 15;

  private Zlib() {}

  /** Returns the stream in parts. */
  static List<ByteBuffer> compress(MemorySegment rows, Bands bands) {
    List<ByteBuffer> parts = new ArrayList<>();
    parts.add(ByteBuffer.allocate(Short.BYTES).putShort(0, HEADER));
    parts.addAll(
        bands.map(
            (top, rowCount) -> deflate(rows, top * bands.rowBytes(), rowCount * bands.rowBytes())));
    Adler32 checksum = new Adler32();
    checksum.update(rows.asByteBuffer());
    parts.add(ByteBuffer.allocate(Integer.BYTES).putInt(0, (int) checksum.getValue()));
    return parts;
  }

  /**
   * A band may refer to the one before it, and ends on a whole byte so that the next can follow.
   */
  private static ByteBuffer deflate(MemorySegment rows, long startBytes, long sizeBytes) {
    boolean isLast = startBytes + sizeBytes == rows.byteSize();
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, /* nowrap= */ true);
    try {
      long earlierBytes = Math.min(startBytes, WINDOW_BYTES);
      deflater.setDictionary(rows.asSlice(startBytes - earlierBytes, earlierBytes).asByteBuffer());
      deflater.setInput(rows.asSlice(startBytes, sizeBytes).asByteBuffer());
      if (isLast) {
        deflater.finish();
      }
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      byte[] buffer = new byte[WINDOW_BYTES];
      for (int count = buffer.length; isLast ? !deflater.finished() : count == buffer.length; ) {
        count = deflater.deflate(buffer, 0, buffer.length, Deflater.SYNC_FLUSH);
        packed.write(buffer, 0, count);
      }
      return ByteBuffer.wrap(packed.toByteArray());
    } finally {
      deflater.end();
    }
  }
}
