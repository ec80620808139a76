package dev.cordon.libav.image;

import dev.cordon.media.MediaException;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** The JDK's image readers, which take some rare variants that FFmpeg refuses. */
public final class JdkReader {
  private JdkReader() {}

  /** Returns FFmpeg's picture, or else the JDK's. If both fail, FFmpeg's failure counts. */
  public static Picture ifRefused(Supplier<Picture> ffmpeg, Supplier<Picture> jdk) {
    try {
      return ffmpeg.get();
    } catch (MediaException refusal) {
      if (refusal.kind() == MediaException.Kind.LIMIT) {
        throw refusal;
      }
      try {
        return jdk.get();
      } catch (MediaException alsoRefused) {
        throw refusal;
      }
    }
  }

  /** Decodes a file to RGBA of 8 bits. */
  public static Picture decode(String formatName, ByteBuffer file, Decoding job) {
    BufferedImage image = with(formatName, file, job, reader -> reader.read(0));
    Picture picture = Picture.blank(image.getWidth(), image.getHeight(), false);
    int[] samples = new int[4 * image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      int[] argb = image.getRGB(0, y, image.getWidth(), 1, null, 0, image.getWidth());
      Arrays.setAll(samples, at -> Integer.rotateLeft(argb[at / 4], 8) >> (24 - at % 4 * 8) & 0xFF);
      picture.setSamples(y, samples);
    }
    return picture;
  }

  /**
   * Decodes a JPEG to its components as they are coded. What is missing of one is 128, with a
   * warning.
   */
  public static Raster raster(ByteBuffer jpeg, Decoding job) {
    return with(
        "jpeg",
        jpeg,
        job,
        reader -> {
          reader.addIIOReadWarningListener((unused, text) -> job.warnOfDamage());
          return reader.readRaster(0, null);
        });
  }

  /** Returns {@link #raster} as a picture. The components that it lacks of four are 255. */
  public static Picture components(ByteBuffer jpeg, Decoding job) {
    Raster raster = raster(jpeg, job);
    Picture picture = Picture.blank(raster.getWidth(), raster.getHeight(), false);
    int bands = raster.getNumBands();
    int[] samples = new int[4 * raster.getWidth()];
    int[] row = new int[bands * raster.getWidth()];
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getPixels(0, y, raster.getWidth(), 1, row);
      for (int x = 0; x < raster.getWidth(); x++) {
        for (int band = 0; band < 4; band++) {
          samples[4 * x + band] = band < bands ? row[bands * x + band] : 0xFF;
        }
      }
      picture.setSamples(y, samples);
    }
    return picture;
  }

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  private static <T> T with(String formatName, ByteBuffer file, Decoding job, Reading<T> reading) {
    job.requireAccepted("image/" + formatName);
    ImageReader reader = ImageIO.getImageReadersByFormatName(formatName).next();
    try (ImageInputStream input =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(FileBytes.copy(file).toArray()))) {
      reader.setInput(input, true, true);
      job.checkSize(reader.getWidth(0), reader.getHeight(0));
      return reading.from(reader);
    } catch (MediaException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new MediaException(MediaException.Kind.MALFORMED, PictureStream.DAMAGED, e);
    } finally {
      reader.dispose();
    }
  }
}
