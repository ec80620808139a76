package dev.cordon.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.libav.Engine;
import dev.cordon.libav.image.Alpha;
import dev.cordon.libav.image.Encoding;
import dev.cordon.libav.image.Exif;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.media.Bytes;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Writes with libjpeg-turbo, whose scale of quality is the one that people know. */
record JpegWriter(Engine libjpeg, int quality, boolean progressive, WorkContext context) {
  private static final int MAX_SEGMENT_BYTES = 0xFFFF - Short.BYTES;
  private static final int PROFILE_PART_BYTES = 65_000;
  private static final int MAX_PROFILE_PARTS = 255;

  ByteBuffer write(Encoding encoding) {
    ByteBuffer plain = compress(encoding);
    // The start marker, and the JFIF segment, which must come first.
    int headBytes = 4 + plain.getChar(4);
    List<ByteBuffer> parts = new ArrayList<>(List.of(plain.slice(0, headBytes)));
    encoding
        .exif()
        .ifPresent(
            exif -> {
              if (Exif.PREFIX.length() + exif.size() > MAX_SEGMENT_BYTES) {
                context.warn("its EXIF data is more than JPEG holds, and is left out");
              } else {
                parts.add(segment(JpegFile.APP1, Exif.PREFIX, exif.asBuffer()));
              }
            });
    encoding.iccProfile().ifPresent(profile -> addProfile(profile, parts));
    parts.add(FileBytes.from(plain, headBytes));
    return FileBytes.join(parts);
  }

  private void addProfile(Bytes profile, List<ByteBuffer> parts) {
    int count = Math.ceilDiv(profile.size(), PROFILE_PART_BYTES);
    if (count > MAX_PROFILE_PARTS) {
      context.warn("its ICC profile is more than JPEG holds, and is left out");
      return;
    }
    for (int index = 0; index < count; index++) {
      int at = index * PROFILE_PART_BYTES;
      parts.add(
          segment(
              JpegFile.APP2,
              JpegFile.ICC_PREFIX + (char) (index + 1) + (char) count,
              profile.asBuffer().slice(at, Math.min(PROFILE_PART_BYTES, profile.size() - at))));
    }
  }

  private static ByteBuffer segment(int marker, String prefix, ByteBuffer data) {
    return new Segment(marker, FileBytes.join(List.of(ISO_8859_1.encode(prefix), data))).toBytes();
  }

  private ByteBuffer compress(Encoding encoding) {
    Picture picture = encoding.picture();
    if (!picture.isJfifYuv()) {
      picture.toRgba(false);
    }
    if (encoding.hasAlpha()) {
      Alpha.overWhite(picture);
    }
    try (Compressor compressor = new Compressor(libjpeg)) {
      return compressor.compress(picture, quality, progressive);
    }
  }
}
