package dev.cordon.png;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordon.libav.image.Encoding;
import dev.cordon.libav.image.Exif;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** The chunks of a PNG that describe its picture. */
final class PngChunks {
  private static final int SIGNATURE_BYTES = 8;

  /** A chunk's length, type and checksum. */
  private static final int FRAMING_BYTES = 12;

  private static final int COLOR_TYPE_ALPHA = 4;
  private static final int MAX_PROFILE_BYTES = 8 << 20;

  private record Chunk(String type, ByteBuffer data) {
    ByteBuffer toBytes() {
      ByteBuffer bytes =
          ByteBuffer.allocate(FRAMING_BYTES + data.limit())
              .putInt(data.limit())
              .put(type.getBytes(US_ASCII))
              .put(data.duplicate());
      CRC32 checksum = new CRC32();
      checksum.update(bytes.array(), Integer.BYTES, bytes.position() - Integer.BYTES);
      return bytes.putInt((int) checksum.getValue());
    }
  }

  private PngChunks() {}

  /** Returns the chunks up to the end, or up to any damage. */
  private static List<Chunk> chunks(ByteBuffer file) {
    List<Chunk> chunks = new ArrayList<>();
    for (int at = SIGNATURE_BYTES;
        at <= file.limit() - FRAMING_BYTES;
        at += FRAMING_BYTES + file.getInt(at)) {
      if (Integer.toUnsignedLong(file.getInt(at)) > file.limit() - FRAMING_BYTES - at) {
        break;
      }
      chunks.add(new Chunk(FileBytes.text(file, at + 4, 4), file.slice(at + 8, file.getInt(at))));
    }
    return chunks;
  }

  static MediaFormat describe(ByteBuffer file) {
    Map<String, ByteBuffer> first = new HashMap<>();
    chunks(file).forEach(chunk -> first.putIfAbsent(chunk.type, chunk.data));
    if (first.containsKey("CgBI")) {
      throw MediaException.unsupported(
          "it is Xcode's variant of PNG; convert it with 'pngcrush -revert-iphone-optimizations'");
    }
    ByteBuffer header = Optional.ofNullable(first.get("IHDR")).orElseThrow();
    if (Integer.bitCount(header.get(8)) != 1) {
      throw MediaException.malformed(
          "its header gives a depth that PNG doesn't have; get the file again");
    }
    MediaFormat format =
        StoredImage.describe(
            MediaTypes.IMAGE_PNG,
            header.getInt(0),
            header.getInt(4),
            header.get(8),
            (header.get(9) & COLOR_TYPE_ALPHA) != 0 || first.containsKey("tRNS"));
    ByteBuffer none = ByteBuffer.allocate(0);
    ByteBuffer density = first.getOrDefault("pHYs", none);
    return format
        .with(
            density.limit() < 8
                ? MediaFormat.EMPTY
                : StoredImage.pixelShape(density.getInt(4), density.getInt(0)))
        .with(Exif.describe(first.getOrDefault("eXIf", none)))
        .with(profile(first.getOrDefault("iCCP", none)));
  }

  /** Returns the level that is transparent in one bit of grey, which FFmpeg passes over. */
  static Optional<Integer> clearLevel(ByteBuffer file) {
    List<Chunk> chunks = chunks(file);
    ByteBuffer header = chunks.getFirst().data;
    return chunks.stream()
        .filter(
            chunk ->
                chunk.type.equals("tRNS")
                    && chunk.data.limit() == 2
                    && header.get(8) == 1
                    && header.get(9) == 0)
        .map(chunk -> (chunk.data.get(1) & 1) * 0xFF)
        .findFirst();
  }

  /**
   * The chunk is a name, a zero, the method of compression, and the profile. A damaged one is
   * passed over.
   */
  private static MediaFormat profile(ByteBuffer chunk) {
    int start = FileBytes.text(chunk, 0, 80).indexOf('\0') + 2;
    if (start >= chunk.limit()) {
      return MediaFormat.EMPTY;
    }
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(FileBytes.copy(FileBytes.from(chunk, start)).toArray()))) {
      return MediaFormat.EMPTY.with(
          Keys.ICC_PROFILE, Bytes.copyOf(in.readNBytes(MAX_PROFILE_BYTES)));
    } catch (IOException damaged) {
      return MediaFormat.EMPTY;
    }
  }

  /** Returns a file of an encoder's pixels, with no metadata but that of the encoding. */
  static ByteBuffer withMetadata(ByteBuffer file, Encoding encoding) {
    List<Chunk> chunks = new ArrayList<>(chunks(file));
    chunks.removeIf(chunk -> Character.isLowerCase(chunk.type.charAt(0)));
    encoding.exif().ifPresent(exif -> chunks.add(1, new Chunk("eXIf", exif.asBuffer())));
    encoding.iccProfile().ifPresent(profile -> chunks.add(1, new Chunk("iCCP", deflated(profile))));
    return FileBytes.join(
        Stream.concat(
                Stream.of(file.slice(0, SIGNATURE_BYTES)), chunks.stream().map(Chunk::toBytes))
            .toList());
  }

  private static ByteBuffer deflated(Bytes profile) {
    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    chunk.writeBytes("ICC profile\0\0".getBytes(US_ASCII));
    try (OutputStream out = new DeflaterOutputStream(chunk)) {
      out.write(profile.toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ByteBuffer.wrap(chunk.toByteArray());
  }
}
