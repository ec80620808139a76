package dev.cordon.webp;

import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One picture, lossless or else lossy with its alpha beside it, among a file's or a frame's chunks.
 */
record Bitstream(List<Chunk> chunks) {
  private static final String LOSSY = "VP8 ";
  private static final String LOSSLESS = "VP8L";
  private static final String ALPHA = "ALPH";
  private static final int SIDE_BITS = 14;
  private static final int SIDE_MASK = (1 << SIDE_BITS) - 1;
  private static final int FLAG_PROFILE = 0x20;
  static final int FLAG_ALPHA = 0x10;
  private static final int FLAG_EXIF = 0x08;

  MediaFormat format() {
    Optional<ByteBuffer> lossless = Chunk.find(chunks, LOSSLESS);
    if (lossless.isPresent()) {
      int bits = lossless.get().getInt(1);
      return StoredImage.describe(
          MediaTypes.IMAGE_WEBP,
          (bits & SIDE_MASK) + 1,
          (bits >> SIDE_BITS & SIDE_MASK) + 1,
          Byte.SIZE,
          (bits >> (2 * SIDE_BITS) & 1) != 0);
    }
    ByteBuffer lossy = Chunk.find(chunks, LOSSY).orElseThrow();
    return StoredImage.describe(
        MediaTypes.IMAGE_WEBP,
        lossy.getChar(6) & SIDE_MASK,
        lossy.getChar(8) & SIDE_MASK,
        Byte.SIZE,
        Chunk.find(chunks, ALPHA).isPresent());
  }

  Picture decode(Decoding job) {
    job.checkSize(format().require(Keys.WIDTH), format().require(Keys.HEIGHT));
    return job.decode("webp", Map.of(), toFile(Optional.empty(), Optional.empty()));
  }

  /** Returns a still file, in the simple format if that can hold it. */
  ByteBuffer toFile(Optional<Bytes> iccProfile, Optional<Bytes> exif) {
    List<Chunk> file = new ArrayList<>();
    iccProfile.ifPresent(profile -> file.add(new Chunk("ICCP", profile.asBuffer())));
    pictureChunks().forEach(file::add);
    exif.ifPresent(data -> file.add(new Chunk("EXIF", data.asBuffer())));
    if (file.size() > 1) {
      MediaFormat format = format();
      int flags =
          (iccProfile.isPresent() ? FLAG_PROFILE : 0)
              | (exif.isPresent() ? FLAG_EXIF : 0)
              | format.require(Keys.HAS_ALPHA) * FLAG_ALPHA;
      file.addFirst(extended(flags, format));
    }
    return Chunk.toFile(file);
  }

  Stream<Chunk> pictureChunks() {
    return chunks.stream().filter(chunk -> Set.of(ALPHA, LOSSY, LOSSLESS).contains(chunk.type()));
  }

  /** Returns the first chunk of a file that holds more than one picture's. */
  static Chunk extended(int flags, MediaFormat canvas) {
    return new Chunk(
        Chunk.EXTENDED,
        ByteBuffer.allocate(10)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(0, flags)
            .putChar(4, (char) (canvas.require(Keys.WIDTH) - 1))
            .putChar(7, (char) (canvas.require(Keys.HEIGHT) - 1)));
  }
}
