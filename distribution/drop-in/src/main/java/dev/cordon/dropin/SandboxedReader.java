package dev.cordon.dropin;

import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads images with Cordon's decoders, as sRGB of 8 bits. Only the pixels that are asked for reach
 * the heap.
 */
final class SandboxedReader extends ImageReader {
  private static final List<Integer> OPAQUE_TYPES =
      List.of(BufferedImage.TYPE_3BYTE_BGR, BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_INT_BGR);
  private static final List<Integer> ALPHA_TYPES =
      List.of(BufferedImage.TYPE_4BYTE_ABGR, BufferedImage.TYPE_INT_ARGB);

  private final ImageKind kind;
  private @Nullable ImageInput images;

  SandboxedReader(ImageReaderSpi provider, ImageKind kind) {
    super(provider);
    this.kind = kind;
  }

  @Override
  public void setInput(@Nullable Object input, boolean seekForwardOnly, boolean ignoreMetadata) {
    super.setInput(input, seekForwardOnly, ignoreMetadata);
    dispose();
  }

  /**
   * Works on the input, and turns a failure into ImageIO's kind. The stream is then where it was.
   */
  private <T> T with(Function<ImageInput, T> work) throws IOException {
    if (!(input instanceof ImageInputStream stream)) {
      throw new IllegalStateException("the reader has no input");
    }
    long start = stream.getStreamPosition();
    try {
      if (images == null) {
        images = new ImageInput(stream, kind);
      }
      return work.apply(images);
    } catch (MediaException e) {
      stream.seek(start);
      throw new IIOException(e.getMessage(), e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private MediaFormat format(int index) throws IOException {
    if (index < minIndex) {
      throw new IndexOutOfBoundsException("image " + index + " lies before " + minIndex);
    }
    MediaFormat format = with(all -> all.format(index));
    minIndex = seekForwardOnly ? index : minIndex;
    return format;
  }

  /** Returns whether an image can be decoded with nothing lost. */
  boolean readsWhole(int index) {
    List<String> warnings = new ArrayList<>();
    try {
      return with(all -> all.decode(index, warnings::add, unused -> warnings.isEmpty()));
    } catch (IOException | IndexOutOfBoundsException e) {
      return false;
    }
  }

  /** A raw file's size depends on whether its sensor's data can be developed. */
  private int side(int index, Key<Integer> key) throws IOException {
    MediaFormat format = format(index);
    return (kind.equals(ImageKind.RAW)
            ? with(all -> all.decode(index, unused -> {}, VideoFrame::format))
            : format)
        .get(key, 0);
  }

  @Override
  public int getNumImages(boolean allowSearch) throws IOException {
    if (allowSearch && seekForwardOnly) {
      throw new IllegalStateException("an input that is read forward only can't be searched");
    }
    return with(ImageInput::count);
  }

  @Override
  public int getWidth(int index) throws IOException {
    return side(index, Keys.WIDTH);
  }

  @Override
  public int getHeight(int index) throws IOException {
    return side(index, Keys.HEIGHT);
  }

  @Override
  public Iterator<ImageTypeSpecifier> getImageTypes(int index) throws IOException {
    return Stream.concat(
            format(index).get(Keys.HAS_ALPHA, 0) == 1 ? Stream.empty() : OPAQUE_TYPES.stream(),
            ALPHA_TYPES.stream())
        .map(ImageTypeSpecifier::createFromBufferedImageType)
        .iterator();
  }

  @Override
  public @Nullable IIOMetadata getStreamMetadata() {
    return null;
  }

  @Override
  public IIOMetadata getImageMetadata(int index) throws IOException {
    return new ImageMetadata(format(index), kind);
  }

  @Override
  public BufferedImage read(int index, @Nullable ImageReadParam param) throws IOException {
    Iterator<ImageTypeSpecifier> types = getImageTypes(index);
    int bands = getRawImageType(index).getNumBands();
    clearAbortRequest();
    processImageStarted(index);
    BufferedImage image =
        with(
            all ->
                all.decode(
                    index,
                    this::processWarningOccurred,
                    frame -> {
                      try {
                        return copy(
                            frame, bands, param == null ? getDefaultReadParam() : param, types);
                      } catch (IIOException e) {
                        throw new UncheckedIOException(e);
                      }
                    }));
    if (abortRequested()) {
      processReadAborted();
    } else {
      processImageComplete();
    }
    return image;
  }

  private BufferedImage copy(
      VideoFrame frame, int bands, ImageReadParam param, Iterator<ImageTypeSpecifier> types)
      throws IIOException {
    Rectangle source = new Rectangle();
    Rectangle target = new Rectangle();
    computeRegions(param, frame.width(), frame.height(), param.getDestination(), source, target);
    if (param.getDestination() == null
        && 4L * target.width * target.height > Runtime.getRuntime().maxMemory()) {
      throw new IIOException(
          "a picture of "
              + target.width
              + "x"
              + target.height
              + " doesn't fit this JVM's heap; read a region, subsample, or raise -Xmx");
    }
    BufferedImage image = getDestination(param, types, frame.width(), frame.height());
    int[] from = param.getSourceBands();
    int[] to = param.getDestinationBands();
    if (from != null || to != null) {
      checkReadParamBandSettings(param, bands, image.getRaster().getNumBands());
    }
    Plane plane = frame.plane(0);
    int[] row = new int[target.width];
    for (int y = 0; y < target.height && !abortRequested(); y++) {
      int[] rgba = plane.row(source.y + y * param.getSourceYSubsampling()).toArray(Rows.RGBA);
      Arrays.setAll(row, x -> rgba[source.x + x * param.getSourceXSubsampling()]);
      if (from == null && to == null) {
        Rows.put(row, image, target.x, target.y + y);
      } else {
        for (int band = 0; band < (from == null ? bands : from.length); band++) {
          image
              .getRaster()
              .setSamples(
                  target.x,
                  target.y + y,
                  row.length,
                  1,
                  to == null ? band : to[band],
                  Rows.band(row, from == null ? band : from[band]));
        }
      }
      processImageProgress(100f * (y + 1) / target.height);
    }
    return image;
  }

  @Override
  public void dispose() {
    if (images != null) {
      images.release();
    }
    images = null;
  }
}
