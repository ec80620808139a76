package dev.cordon.itests.images;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.media.Bytes;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;

/** Images that the JDK draws and writes. */
final class Drawn {
  static final String QUARTERS = "red green blue white";

  /** A profile in which 128 is sRGB's 188. */
  static final Bytes LINEAR =
      Bytes.copyOf(ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData());

  private Drawn() {}

  static BufferedImage image(int width, int height, int type, IntBinaryOperator argb) {
    BufferedImage image = new BufferedImage(width, height, type);
    IntStream.range(0, width * height)
        .forEach(
            at -> image.setRGB(at % width, at / width, argb.applyAsInt(at % width, at / width)));
    return image;
  }

  static BufferedImage quarters(int width, int height, int type) {
    int[] colors = {0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0xFFFFFFFF};
    return image(width, height, type, (x, y) -> colors[2 * y / height * 2 + 2 * x / width]);
  }

  static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  static byte[] encode(BufferedImage image, String format) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      assertThat(ImageIO.write(image, format, file)).isTrue();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }

  /** Returns a PNG with one more chunk after its header. */
  static byte[] withChunk(byte[] png, String type, byte[] data) {
    int headerEnd = 33;
    return ByteBuffer.allocate(png.length + 12 + data.length)
        .put(png, 0, headerEnd)
        .put(chunk(type, data))
        .put(png, headerEnd, png.length - headerEnd)
        .array();
  }

  /** Returns a chunk of a PNG, with its length and its checksum. */
  static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk =
        ByteBuffer.allocate(12 + data.length)
            .putInt(data.length)
            .put(type.getBytes(US_ASCII))
            .put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, 4 + data.length);
    return chunk.putInt((int) checksum.getValue()).array();
  }

  /** Returns a PNG of one level of grey in the {@link #LINEAR} profile. */
  static byte[] linearGrey() throws IOException {
    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    chunk.writeBytes("linear\0\0".getBytes(US_ASCII));
    try (OutputStream out = new DeflaterOutputStream(chunk)) {
      out.write(LINEAR.toArray());
    }
    return withChunk(
        encode(image(8, 8, BufferedImage.TYPE_INT_RGB, (x, y) -> 0x808080), "png"),
        "iCCP",
        chunk.toByteArray());
  }
}
