package dev.cordon.tiff;

import dev.cordon.libav.Engine;
import dev.cordon.libav.Libav;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.libav.image.TiffDirectory;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.RunsInWorker;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.bundle.Header;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads TIFF and BigTIFF. Each page is an image. */
@Component(service = {CodecFactory.class, ExtractorFactory.class})
@Header(name = ImageCodecs.FIRST_BYTES_HEADER, value = TiffCodecs.SIGNATURE)
@RunsInWorker
public final class TiffCodecs extends ImageCodecs {
  static final String SIGNATURE = "II[*+]\\x00|MM\\x00[*+]";

  @Activate
  public TiffCodecs(@Reference Libav libav) {
    super(libav, "tiff", SIGNATURE);
  }

  @Override
  protected boolean sharesSignature() {
    return true;
  }

  /** The first page of a raw file is only a thumbnail. */
  @Override
  protected boolean claims(ByteBuffer file) {
    return !TiffDirectory.isRawFile(file);
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer file) {
    return new TiffFile(file).images();
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(Engine.bundled("TwelveMonkeys ImageIO"));
  }
}
