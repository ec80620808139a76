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
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** The chunks of a PNG that describe its picture. */
final class PngChunks {
  private static final int COLOR_TYPE_ALPHA = 4;
  private static final int MAX_PROFILE_BYTES = 8 << 20;

  private PngChunks() {}

  static MediaFormat describe(List<Chunk> chunks) {
    Map<String, ByteBuffer> first = new HashMap<>();
    chunks.forEach(chunk -> first.putIfAbsent(chunk.type(), chunk.data()));
    if (first.containsKey("CgBI")) {
      throw MediaException.unsupported(
          "it is Xcode's variant of PNG; convert it with 'pngcrush -revert-iphone-optimizations'");
    }
    ByteBuffer header = Optional.ofNullable(first.get(Chunk.HEADER)).orElseThrow();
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

  /** Returns a file of some chunks, with the metadata of the encoding after the header. */
  static ByteBuffer withMetadata(List<Chunk> encoded, Encoding encoding) {
    List<Chunk> chunks = new ArrayList<>(encoded);
    encoding.exif().ifPresent(exif -> chunks.add(1, new Chunk("eXIf", exif.asBuffer())));
    encoding.iccProfile().ifPresent(profile -> chunks.add(1, new Chunk("iCCP", deflated(profile))));
    return Chunk.toFile(chunks);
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
