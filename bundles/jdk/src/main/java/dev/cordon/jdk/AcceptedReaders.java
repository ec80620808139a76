package dev.cordon.jdk;

import dev.cordon.media.MediaTypes;
import dev.cordon.spi.AcceptedFormats;
import java.io.IOException;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import org.jspecify.annotations.Nullable;

/** Creates the JDK's readers, and holds them to the formats that the application accepts. */
final class AcceptedReaders {
  private static boolean guarded;

  private AcceptedReaders() {}

  static synchronized ImageReader create(String format, AcceptedFormats accepted) {
    // A worker can write no file.
    ImageIO.setUseCache(false);
    if (accepted.only().isPresent() && !guarded) {
      // A TIFF or a BMP may hold one of these, for which its reader asks the registry. A worker
      // serves one application, so the guards can stay.
      new Guard("jpeg", MediaTypes.IMAGE_JPEG, accepted) {}.register();
      new Guard("png", MediaTypes.IMAGE_PNG, accepted) {}.register();
      guarded = true;
    }
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    accepted.require(reader.getOriginatingProvider().getMIMETypes()[0]);
    return reader;
  }

  /** Goes before a provider of the JDK's. The registry holds one of each class. */
  private abstract static class Guard extends ImageReaderSpi {
    private final String type;
    private final AcceptedFormats accepted;
    private final ImageReaderSpi jdk;

    Guard(String format, String type, AcceptedFormats accepted) {
      this.type = type;
      this.accepted = accepted;
      this.jdk = ImageIO.getImageReadersByFormatName(format).next().getOriginatingProvider();
      names = jdk.getFormatNames();
    }

    void register() {
      IIORegistry.getDefaultInstance().registerServiceProvider(this, ImageReaderSpi.class);
      IIORegistry.getDefaultInstance().setOrdering(ImageReaderSpi.class, this, jdk);
    }

    @Override
    public ImageReader createReaderInstance(@Nullable Object extension) throws IOException {
      accepted.require(type);
      return jdk.createReaderInstance(extension);
    }

    @Override
    public boolean canDecodeInput(Object source) {
      return false;
    }

    @Override
    public String getDescription(Locale locale) {
      return "Refuses " + type + " unless it is accepted";
    }
  }
}
