package dev.cordon.tiff;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.libav.image.TiffDirectory;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaTypes;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;

/** A TIFF as TwelveMonkeys reads it. */
final class TiffFile {
  private static final int MAX_PAGES = 1000;

  /** What libjpeg says of damage. The reader's own warnings are of quirks that it has overcome. */
  private static final Pattern DAMAGE = Pattern.compile("Corrupt JPEG|Premature end|Truncated");

  /** What the reader and libjpeg say of a sound file that they can't read. */
  private static final Pattern RARITY = Pattern.compile("Unsupported|Unknown|not supported");

  private final ByteBuffer file;

  TiffFile(ByteBuffer file) {
    this.file = file.hasArray() ? file : FileBytes.join(List.of(file));
  }

  private ImageInputStream open() {
    return new ByteArrayImageInputStream(file.array(), file.arrayOffset(), file.limit());
  }

  /** Thumbnails and masks are no pages, unless the file has nothing else. */
  List<StoredImage> images() {
    CompoundDirectory directories;
    try (ImageInputStream input = open()) {
      directories = (CompoundDirectory) new TIFFReader().read(input);
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    List<Page> all =
        IntStream.range(0, directories.directoryCount())
            .mapToObj(index -> new Page(index, directories.getDirectory(index)))
            .filter(Page::hasSize)
            .toList();
    if (all.isEmpty()) {
      throw MediaException.malformed("it holds no picture, or is cut short; get the file again");
    }
    List<Page> pages =
        all.stream().allMatch(Page::isAuxiliary)
            ? all
            : all.stream().filter(page -> !page.isAuxiliary()).toList();
    return pages.stream()
        .limit(MAX_PAGES)
        .map(
            page ->
                StoredImage.still(
                    page.format(),
                    job -> {
                      warnOfLostPages(pages.size(), job);
                      return decode(page, job);
                    }))
        .toList();
  }

  private void warnOfLostPages(int count, Decoding job) {
    if (count > MAX_PAGES) {
      job.warn("only the first " + MAX_PAGES + " of its " + count + " pages are read");
    } else if (TiffDirectory.first(file).filter(TiffDirectory::chainBreaksOff).isPresent()) {
      job.warn("it is cut short or damaged after page " + count + ", and the rest is left out");
    }
  }

  private Picture decode(Page page, Decoding job) {
    page.checkReadable(job);
    if (page.isJpeg()) {
      job.requireAccepted(MediaTypes.IMAGE_JPEG);
    }
    if (page.dataEnd() > file.limit()) {
      job.warnOfDamage();
    }
    // The reader would buffer an old-style JPEG in a file, which a worker can't write.
    ImageIO.setUseCache(false);
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    try (ImageInputStream input = open()) {
      reader.setInput(input);
      reader.addIIOReadWarningListener(
          (unused, text) -> {
            if (DAMAGE.matcher(text).find()) {
              job.warnOfDamage();
            }
          });
      ImageTypeSpecifier type = reader.getRawImageType(page.index());
      Raster raster =
          page.isJpegOfYcbcr() ? JpegParts.read(file, page, job) : read(reader, page, type);
      return new Samples(page, type.getColorModel(), raster).toPicture(job);
    } catch (MediaException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw RARITY.matcher(String.valueOf(e.getMessage())).find() ? Page.rare() : damaged(e);
    } finally {
      reader.dispose();
    }
  }

  private static Raster read(ImageReader reader, Page page, ImageTypeSpecifier type)
      throws IOException {
    ImageReadParam param = reader.getDefaultReadParam();
    // The JDK's JPEG reader would convert to the profile of the destination.
    param.setDestination(
        page.isJpeg() && type.getNumBands() == 3
            ? new BufferedImage(page.width(), page.height(), BufferedImage.TYPE_3BYTE_BGR)
            : type.createBufferedImage(page.width(), page.height()));
    // As an image, floats would be clipped, and alpha would be inverted with the grey.
    return page.isFloat() || page.isWhiteZero()
        ? reader.readRaster(page.index(), param)
        : reader.read(page.index(), param).getRaster();
  }

  private static MediaException damaged(Exception cause) {
    return new MediaException(
        MediaException.Kind.MALFORMED, "it is damaged or cut short; get the file again", cause);
  }
}
