package dev.cordon.dropin;

import java.util.Locale;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Offers the one writer that the JDK lacks. Its own stay as they are: writing parses nothing. */
public final class WebpWriterProvider extends ImageWriterSpi {
  public WebpWriterProvider() {
    pluginClassName = SandboxedWriter.class.getName();
    outputTypes = new Class<?>[] {ImageOutputStream.class};
    names = ImageKind.WEBP.names().toArray(String[]::new);
    MIMETypes = ImageKind.WEBP.types().toArray(String[]::new);
    suffixes = ImageKind.WEBP.suffixes().toArray(String[]::new);
    vendorName = Precedence.VENDOR;
    version = Precedence.VERSION;
  }

  @Override
  public void onRegistration(ServiceRegistry registry, Class<?> category) {
    Precedence.claim(registry, ImageWriterSpi.class, this);
  }

  @Override
  public boolean canEncodeImage(ImageTypeSpecifier type) {
    return true;
  }

  @Override
  public boolean isFormatLossless() {
    return false;
  }

  @Override
  public ImageWriter createWriterInstance(@Nullable Object extension) {
    return new SandboxedWriter(this);
  }

  @Override
  public String getDescription(@Nullable Locale locale) {
    return "Cordon's sandboxed WebP writer";
  }
}
