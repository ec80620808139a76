package dev.cordon.dropin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.Source;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.util.Locale;
import javax.imageio.ImageReader;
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

  private ReaderProvider(ImageKind kind) {
    this.kind = kind;
    vendorName = Precedence.VENDOR;
    version = Precedence.VERSION;
    names = kind.names().toArray(String[]::new);
    suffixes = kind.suffixes().toArray(String[]::new);
    MIMETypes = kind.types().toArray(String[]::new);
    pluginClassName = SandboxedReader.class.getName();
    inputTypes = new Class<?>[] {ImageInputStream.class};
    supportsStandardImageMetadataFormat = true;
  }

  @Override
  public final void onRegistration(ServiceRegistry registry, Class<?> category) {
    Precedence.claim(registry, ImageReaderSpi.class, this);
  }

  @Override
  public final boolean canDecodeInput(Object source) throws IOException {
    if (!(source instanceof ImageInputStream stream)) {
      return false;
    }
    long start = stream.getStreamPosition();
    stream.mark();
    try {
      byte[] head = new BorrowedStream(stream::read).readNBytes(HEAD_BYTES);
      return kind.signature().matcher(new String(head, ISO_8859_1)).lookingAt()
          && (!kind.equals(ImageKind.RAW) || isRaw(stream, start));
    } finally {
      stream.reset();
    }
  }

  /** A plain TIFF starts as a raw file does, and only a worker may look further. */
  private static boolean isRaw(ImageInputStream stream, long start) throws IOException {
    stream.seek(start);
    try {
      return !SharedCordon.get()
          .probe(Source.of("the image", new BorrowedStream(stream::read)))
          .tracks()
          .isEmpty();
    } catch (MediaException e) {
      // After any other failure, the reader reports it, so that no parser outside the sandbox gets
      // the file.
      return e.kind() != MediaException.Kind.UNSUPPORTED;
    }
  }

  @Override
  public final ImageReader createReaderInstance(@Nullable Object extension) {
    return new SandboxedReader(this, kind);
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
