package dev.cordon.dropin;

import java.util.Locale;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Offers the writer of one format. */
public abstract class WriterProvider extends ImageWriterSpi {
  private final ImageKind kind;

  private WriterProvider(ImageKind kind) {
    this.kind = kind;
    pluginClassName = SandboxedWriter.class.getName();
    outputTypes = new Class<?>[] {ImageOutputStream.class};
    names = kind.names().toArray(String[]::new);
    MIMETypes = kind.types().toArray(String[]::new);
    suffixes = kind.suffixes().toArray(String[]::new);
    vendorName = Precedence.VENDOR;
    version = Precedence.VERSION;
  }

  @Override
  public final void onRegistration(ServiceRegistry registry, Class<?> category) {
    Precedence.claim(registry, ImageWriterSpi.class, this);
  }

  @Override
  public final boolean canEncodeImage(ImageTypeSpecifier type) {
    return true;
  }

  @Override
  public final boolean isFormatLossless() {
    return kind.equals(ImageKind.PNG);
  }

  @Override
  public final ImageWriter createWriterInstance(@Nullable Object extension) {
    return new SandboxedWriter(this, kind);
  }

  @Override
  public final String getDescription(@Nullable Locale locale) {
    return "Cordon's sandboxed " + kind.names().getFirst() + " writer";
  }

  /** JPEG. */
  public static final class Jpeg extends WriterProvider {
    public Jpeg() {
      super(ImageKind.JPEG);
    }
  }

  /** PNG. */
  public static final class Png extends WriterProvider {
    public Png() {
      super(ImageKind.PNG);
    }
  }

  /** WebP. */
  public static final class Webp extends WriterProvider {
    public Webp() {
      super(ImageKind.WEBP);
    }
  }
}
