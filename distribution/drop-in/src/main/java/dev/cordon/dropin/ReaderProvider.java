package dev.cordon.dropin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.Source;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.util.Locale;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Offers the reader of one format. ImageIO tells providers apart by their classes, so each format
 * has its own.
 */
public abstract class ReaderProvider extends ImageReaderSpi {
  private static final int HEAD_BYTES = 32;

  private final ImageKind kind;
  private @Nullable ImageReaderSpi displaced;

  private ReaderProvider(ImageKind kind) {
    this.kind = kind;
    vendorName = Precedence.VENDOR;
    version = Precedence.VERSION;
    names = kind.names().toArray(String[]::new);
    suffixes = kind.suffixes().toArray(String[]::new);
    MIMETypes = kind.types().toArray(String[]::new);
    pluginClassName =
        (kind.isKnownToTheJdk() ? JdkFormatReader.class : SandboxedReader.class).getName();
    inputTypes = new Class<?>[] {ImageInputStream.class};
    supportsStandardImageMetadataFormat = true;
  }

  @Override
  public final void onRegistration(ServiceRegistry registry, Class<?> category) {
    Precedence.claim(registry, ImageReaderSpi.class, this);
    if (kind.isKnownToTheJdk()) {
      Precedence.displaceTheJdks(registry, kind).ifPresent(this::describeAs);
    }
    // A raw file is a TIFF too, whose first image is only a thumbnail.
    ImageReaderSpi raw = registry.getServiceProviderByClass(Raw.class);
    ImageReaderSpi tiff = registry.getServiceProviderByClass(Tiff.class);
    if (raw != null && tiff != null) {
      registry.setOrdering(ImageReaderSpi.class, raw, tiff);
    }
  }

  private void describeAs(ImageReaderSpi jdk) {
    displaced = jdk;
    names = jdk.getFormatNames();
    suffixes = jdk.getFileSuffixes();
    MIMETypes = jdk.getMIMETypes();
    writerSpiNames = jdk.getImageWriterSpiNames();
    supportsStandardStreamMetadataFormat = jdk.isStandardStreamMetadataFormatSupported();
    nativeStreamMetadataFormatName = jdk.getNativeStreamMetadataFormatName();
    nativeImageMetadataFormatName = jdk.getNativeImageMetadataFormatName();
  }

  @Override
  public final @Nullable IIOMetadataFormat getImageMetadataFormat(String name) {
    return displaced == null
        ? super.getImageMetadataFormat(name)
        : displaced.getImageMetadataFormat(name);
  }

  @Override
  public final @Nullable IIOMetadataFormat getStreamMetadataFormat(String name) {
    return displaced == null
        ? super.getStreamMetadataFormat(name)
        : displaced.getStreamMetadataFormat(name);
  }

  @Override
  public final boolean canDecodeInput(Object source) throws IOException {
    if (!(source instanceof ImageInputStream stream)) {
      return false;
    }
    if (kind.equals(ImageKind.WBMP)) {
      // It has no signature. The JDK goes by whether the size at its start fits its length.
      return displaced != null && displaced.canDecodeInput(stream);
    }
    long start = stream.getStreamPosition();
    stream.mark();
    try {
      byte[] head = new BorrowedStream(stream::read).readNBytes(HEAD_BYTES);
      return kind.signature().matcher(new String(head, ISO_8859_1)).lookingAt()
          && (!kind.equals(ImageKind.RAW)
              || !ImageKind.TIFF.signature().matcher(new String(head, ISO_8859_1)).lookingAt()
              || isRaw(stream, start));
    } finally {
      stream.reset();
    }
  }

  /** A plain TIFF starts as a raw file does, and only a worker may look further. */
  private static boolean isRaw(ImageInputStream stream, long start) throws IOException {
    stream.seek(start);
    try {
      return IdleJobs.start(
              () ->
                  SharedCordon.get()
                      .probe(Source.of("the image", new BorrowedStream(stream::read))))
          .format()
          .get(Keys.CONTAINER, "")
          .equals("raw");
    } catch (MediaException e) {
      // The TIFF reader is next. It reads the file, or reports what is wrong.
      return false;
    }
  }

  @Override
  public final ImageReader createReaderInstance(@Nullable Object extension) {
    return kind.isKnownToTheJdk()
        ? new JdkFormatReader(this, kind)
        : new SandboxedReader(this, kind);
  }

  @Override
  public final String getDescription(@Nullable Locale locale) {
    return "Cordon's sandboxed " + kind.names().getFirst() + " reader";
  }

  /** JPEG. */
  public static final class Jpeg extends ReaderProvider {
    public Jpeg() {
      super(ImageKind.JPEG);
    }
  }

  /** PNG. */
  public static final class Png extends ReaderProvider {
    public Png() {
      super(ImageKind.PNG);
    }
  }

  /** GIF. */
  public static final class Gif extends ReaderProvider {
    public Gif() {
      super(ImageKind.GIF);
    }
  }

  /** BMP. */
  public static final class Bmp extends ReaderProvider {
    public Bmp() {
      super(ImageKind.BMP);
    }
  }

  /** TIFF. */
  public static final class Tiff extends ReaderProvider {
    public Tiff() {
      super(ImageKind.TIFF);
    }
  }

  /** WBMP. */
  public static final class Wbmp extends ReaderProvider {
    public Wbmp() {
      super(ImageKind.WBMP);
    }
  }

  /** WebP. */
  public static final class Webp extends ReaderProvider {
    public Webp() {
      super(ImageKind.WEBP);
    }
  }

  /** HEIF and AVIF. */
  public static final class Heif extends ReaderProvider {
    public Heif() {
      super(ImageKind.HEIF);
    }
  }

  /** Cameras' raw files. */
  public static final class Raw extends ReaderProvider {
    public Raw() {
      super(ImageKind.RAW);
    }
  }
}
