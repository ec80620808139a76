package dev.cordon.dropin;

import dev.cordon.media.MediaException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a format that the JDK has. The result is the JDK's, unless the JDK can't read an image and
 * Cordon reads it with nothing lost, as an OS/2 bitmap. So a damaged file fails as before.
 */
final class JdkFormatReader extends JdkReader {
  private interface Step<T extends @Nullable Object> {
    T run() throws IOException;
  }

  private interface Instead<T extends @Nullable Object> {
    T run(ImageReader cordon) throws IOException;
  }

  /** For the images that the JDK failed on: whether Cordon reads them. */
  private final Map<Integer, Boolean> takenOver = new HashMap<>();

  private @Nullable SandboxedReader cordon;

  JdkFormatReader(ImageReaderSpi provider, ImageKind kind) {
    super(provider, kind);
  }

  @Override
  public void setInput(@Nullable Object input, boolean seekForwardOnly, boolean ignoreMetadata) {
    super.setInput(input, seekForwardOnly, ignoreMetadata);
    takenOver.clear();
    cordon = null;
  }

  private <T extends @Nullable Object> T either(int index, Step<T> jdk, Instead<T> instead)
      throws IOException {
    return takenOver.getOrDefault(index, false)
        ? instead.run(cordon())
        : jdkFirst(index, jdk, instead);
  }

  private <T extends @Nullable Object> T jdkFirst(int index, Step<T> jdk, Instead<T> instead)
      throws IOException {
    try {
      return jdk.run();
    } catch (IOException | RuntimeException e) {
      if (isAboutTheFile(e) && takesOver(index)) {
        return instead.run(cordon());
      }
      throw e;
    }
  }

  /** It isn't if the sandbox failed, the image doesn't exist, or the reader has no input. */
  private static boolean isAboutTheFile(@Nullable Exception failure) {
    return failure != null
        && !(failure.getCause() instanceof MediaException)
        && failure.getClass() != IndexOutOfBoundsException.class
        && !(failure instanceof IllegalStateException);
  }

  private boolean takesOver(int index) {
    return takenOver.computeIfAbsent(index, this::onlyCordonReads);
  }

  /** A call can also fail for its parameters, or for metadata, so the JDK gets a plain try too. */
  private boolean onlyCordonReads(int index) {
    try {
      ImageInputStream stream = (ImageInputStream) input;
      long positionBytes = stream.getStreamPosition();
      boolean onlyCordon =
          cordon().readsWhole(index) && isAboutTheFile(remote().failureOfReading(index));
      stream.seek(positionBytes);
      return onlyCordon;
    } catch (IOException e) {
      // The caller has the first failure to report.
      return false;
    }
  }

  private SandboxedReader cordon() throws IOException {
    if (cordon == null) {
      cordon = new SandboxedReader(originatingProvider, kind);
      cordon.setInput(input);
    }
    remote().rewind();
    cordon.removeAllIIOReadProgressListeners();
    if (progressListeners != null) {
      progressListeners.forEach(cordon::addIIOReadProgressListener);
    }
    return cordon;
  }

  @Override
  public int getNumImages(boolean allowSearch) throws IOException {
    return jdkFirst(
        0, () -> super.getNumImages(allowSearch), other -> other.getNumImages(allowSearch));
  }

  @Override
  public int getWidth(int index) throws IOException {
    return either(index, () -> super.getWidth(index), other -> other.getWidth(index));
  }

  @Override
  public int getHeight(int index) throws IOException {
    return either(index, () -> super.getHeight(index), other -> other.getHeight(index));
  }

  @Override
  public float getAspectRatio(int index) throws IOException {
    return either(index, () -> super.getAspectRatio(index), other -> other.getAspectRatio(index));
  }

  @Override
  public int getTileWidth(int index) throws IOException {
    return either(index, () -> super.getTileWidth(index), other -> other.getTileWidth(index));
  }

  @Override
  public int getTileHeight(int index) throws IOException {
    return either(index, () -> super.getTileHeight(index), other -> other.getTileHeight(index));
  }

  @Override
  public @Nullable ImageTypeSpecifier getRawImageType(int index) throws IOException {
    return this.<@Nullable ImageTypeSpecifier>either(
        index, () -> super.getRawImageType(index), other -> other.getRawImageType(index));
  }

  @Override
  public Iterator<ImageTypeSpecifier> getImageTypes(int index) throws IOException {
    Iterator<ImageTypeSpecifier> types =
        either(index, () -> super.getImageTypes(index), other -> other.getImageTypes(index));
    return types.hasNext() || !takesOver(index) ? types : cordon().getImageTypes(index);
  }

  @Override
  public @Nullable IIOMetadata getImageMetadata(int index) throws IOException {
    return this.<@Nullable IIOMetadata>jdkFirst(
        index, () -> super.getImageMetadata(index), other -> other.getImageMetadata(index));
  }

  @Override
  public int getNumThumbnails(int index) throws IOException {
    return jdkFirst(index, () -> super.getNumThumbnails(index), unused -> 0);
  }

  @Override
  public BufferedImage read(int index, @Nullable ImageReadParam param) throws IOException {
    return either(index, () -> super.read(index, param), other -> other.read(index, param));
  }

  @Override
  public void dispose() {
    super.dispose();
    if (cordon != null) {
      cordon.dispose();
    }
  }
}
