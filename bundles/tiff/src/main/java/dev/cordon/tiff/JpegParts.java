package dev.cordon.tiff;

import com.twelvemonkeys.imageio.color.YCbCrConverter;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.JdkReader;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Reads a page of YCbCr whose strips or tiles are JPEGs. TwelveMonkeys would leave the JDK to guess
 * their colour space, and that takes the pages of Xerox's scanners for RGB.
 */
final class JpegParts {
  private static final int BANDS = 3;
  private static final int MARKER_BYTES = 2;

  private JpegParts() {}

  /** Returns RGB. */
  static Raster read(ByteBuffer file, Page page, Decoding job) {
    WritableRaster whole =
        Raster.createInterleavedRaster(
            DataBuffer.TYPE_BYTE, page.width(), page.height(), BANDS, null);
    List<ByteBuffer> parts = page.parts(file);
    int next = 0;
    for (long top = 0; top < page.height(); top += page.partHeight()) {
      for (long left = 0; left < page.width(); left += page.partWidth()) {
        Raster part = JdkReader.raster(withTables(parts.get(next++), page), job);
        if (part.getWidth() < Math.min(page.partWidth(), page.width() - left)
            || part.getHeight() < Math.min(page.partHeight(), page.height() - top)) {
          job.warnOfDamage();
        }
        whole.setRect((int) left, (int) top, part);
      }
    }
    byte[] samples = ((DataBufferByte) whole.getDataBuffer()).getData();
    for (int at = 0; at < samples.length; at += BANDS) {
      YCbCrConverter.convertJPEGYCbCr2RGB(samples, samples, at);
    }
    return whole;
  }

  /** The tables that all parts share are a JPEG of their own, with a start and an end marker. */
  private static ByteBuffer withTables(ByteBuffer part, Page page) {
    return page.jpegTables()
        .filter(tables -> tables.size() > 2 * MARKER_BYTES)
        .map(
            tables ->
                FileBytes.join(
                    List.of(
                        tables.asBuffer().slice(0, endOf(tables.asBuffer())),
                        FileBytes.from(part, MARKER_BYTES))))
        .orElse(part);
  }

  private static int endOf(ByteBuffer tables) {
    return FileBytes.text(tables, 0, tables.limit()).lastIndexOf("\u00FF\u00D9");
  }
}
