package dev.cordon.itests.images;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A worker reads these with the JDK's JPEG library, which some JDKs keep outside their home. */
class CmykTest {
  private static final int SIDE = 32;

  @Test
  void inksBecomeColours(@TempDir Path folder) throws IOException {
    // Adobe stores inks inverted: red is magenta and yellow, and so on.
    int[][] quarters = {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 255}};
    WritableRaster inks = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, SIDE, SIDE, 4, null);
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        inks.setPixel(x, y, quarters[2 * y / SIDE * 2 + 2 * x / SIDE]);
      }
    }
    Path file = Files.write(folder.resolve("inks.jpg"), withAdobeSegment(jpegOf(inks)));

    try (Cordon cordon = Cordon.start()) {
      assertThat(Shown.of(cordon, file).quarters()).isEqualTo(Drawn.QUARTERS);
    }
  }

  private static byte[] jpegOf(Raster raster) throws IOException {
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(jpeg)) {
      writer.setOutput(out);
      writer.write(new IIOImage(raster, null, null));
    } finally {
      writer.dispose();
    }
    return jpeg.toByteArray();
  }

  /** Adds an APP14 segment of version 100, with no flags and no transform. */
  private static byte[] withAdobeSegment(byte[] jpeg) {
    return ByteBuffer.allocate(jpeg.length + 16)
        .put(jpeg, 0, 2)
        .putInt(0xFFEE000E)
        .put("Adobe".getBytes(US_ASCII))
        .putShort((short) 100)
        .put(new byte[5])
        .put(jpeg, 2, jpeg.length - 2)
        .array();
  }
}
