package dev.cordon.itests.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Slow;
import dev.cordon.media.MediaException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Slow
class DamagedImagesTest {
  @RegisterExtension static final Uploads UPLOADS = new Uploads();

  private static BufferedImage noise(int type) {
    Random random = new Random(1);
    return Drawn.image(61, 40, type, (x, y) -> random.nextInt() | 0xFF000000);
  }

  private static Named<byte[]> written(String format, int type, String compression)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    if (!compression.isEmpty()) {
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionType(compression);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream output = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(output);
      writer.write(null, new IIOImage(noise(type), null, null), param);
    }
    return Named.of(format + " " + compression, file.toByteArray());
  }

  static Stream<Named<byte[]>> files() throws IOException {
    int rgb = BufferedImage.TYPE_3BYTE_BGR;
    return Stream.concat(
        Stream.of(
            written("png", rgb, ""),
            written("gif", BufferedImage.TYPE_BYTE_INDEXED, ""),
            written("bmp", rgb, ""),
            written("bmp", BufferedImage.TYPE_BYTE_INDEXED, "BI_RLE8"),
            written("bmp", rgb, "BI_JPEG"),
            written("tiff", rgb, ""),
            written("tiff", rgb, "LZW"),
            written("tiff", rgb, "ZLib"),
            written("tiff", rgb, "PackBits"),
            written("tiff", rgb, "JPEG"),
            written("tiff", BufferedImage.TYPE_BYTE_BINARY, "CCITT T.6")),
        Stream.of("moving.webp", "turned.webp", "moving.png", "alpha.heic")
            .map(name -> Named.of(name, Uploads.fixture(name))));
  }

  /** Returns the warnings, or the failure. */
  private static List<String> complaints(byte[] file) {
    try {
      return UPLOADS.read(file).warnings();
    } catch (MediaException e) {
      assertThat(e.kind()).isEqualTo(MediaException.Kind.MALFORMED);
      return List.of(String.valueOf(e.getMessage()));
    }
  }

  private static void assertNoticed(byte[] file) {
    assertThat(complaints(file))
        .isNotEmpty()
        .allSatisfy(
            text -> assertThat(text).containsPattern("damaged|cut short").doesNotContain("("));
  }

  @ParameterizedTest
  @MethodSource("files")
  void fileThatIsCutShortWarnsOrFails(byte[] file) {
    assertThat(complaints(file)).isEmpty();
    for (int length : List.of(file.length * 3 / 5, file.length * 4 / 5, file.length - 24)) {
      assertNoticed(Arrays.copyOf(file, length));
    }
  }

  @Test
  void pngWithAWrongChecksumOrTooFewRowsIsNoticed() {
    byte[] png = Drawn.encode(noise(BufferedImage.TYPE_BYTE_INDEXED), "png");
    byte[] flipped = png.clone();
    flipped[new String(png, ISO_8859_1).indexOf("PLTE") + 9] ^= 0x40;
    assertNoticed(flipped);
    byte[] header = ByteBuffer.wrap(Arrays.copyOfRange(png, 16, 29)).putInt(4, 42).array();
    assertNoticed(ByteBuffer.wrap(png).put(8, Drawn.chunk("IHDR", header)).array());
  }

  @Test
  void gifWhoseCodesEndEarlyIsNoticed() {
    byte[] gif = Drawn.encode(noise(BufferedImage.TYPE_BYTE_INDEXED), "gif");
    int descriptor = new String(gif, ISO_8859_1).indexOf(",\0\0\0\0=\0");
    ByteBuffer taller = ByteBuffer.wrap(gif).order(ByteOrder.LITTLE_ENDIAN);
    assertNoticed(taller.putChar(8, (char) 41).putChar(descriptor + 7, (char) 41).array());
  }
}
