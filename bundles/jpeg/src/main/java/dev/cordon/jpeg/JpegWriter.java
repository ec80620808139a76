package dev.cordon.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.libav.image.Alpha;
import dev.cordon.libav.image.Encoding;
import dev.cordon.libav.image.Exif;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import dev.cordon.spi.WorkContext;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes with the JDK's libjpeg, whose scale of quality is the one that people know. */
record JpegWriter(int quality, boolean progressive, WorkContext context) {
  private static final int MAX_SEGMENT_BYTES = 0xFFFF - Short.BYTES;
  private static final int PROFILE_PART_BYTES = 65_000;
  private static final int MAX_PROFILE_PARTS = 255;

  ByteBuffer write(Encoding encoding) {
    ByteBuffer plain = compress(toImage(encoding));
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

  private static BufferedImage toImage(Encoding encoding) {
    Picture picture = encoding.picture();
    picture.toRgba(false);
    if (encoding.hasAlpha()) {
      Alpha.overWhite(picture);
    }
    BufferedImage image =
        new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_3BYTE_BGR);
    byte[] bgr = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    picture.convertTo("bgr24");
    picture.copyRows(3 * picture.width(), MemorySegment.ofArray(bgr));
    return image;
  }

  private ByteBuffer compress(BufferedImage image) {
    JPEGImageWriteParam settings = new JPEGImageWriteParam(Locale.ROOT);
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(quality / 100f);
    settings.setOptimizeHuffmanTables(true);
    settings.setProgressiveMode(
        progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (ImageOutputStream output = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(output);
      writer.write(null, new IIOImage(image, null, null), settings);
    } catch (IOException e) {
      throw new MediaException(
          MediaException.Kind.UNSUPPORTED, "its picture can't be written as JPEG; write a PNG", e);
    } finally {
      writer.dispose();
    }
    return ByteBuffer.wrap(file.toByteArray());
  }
}
