package dev.cordon.raw;

import dev.cordon.libav.Libav;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.RunsInWorker;
import java.nio.ByteBuffer;
import java.util.List;
import org.osgi.annotation.bundle.Header;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads raw files, and decodes their largest preview. */
@Component(service = {CodecFactory.class, ExtractorFactory.class})
@Header(name = ImageCodecs.FIRST_BYTES_HEADER, value = RawFile.SIGNATURE)
@RunsInWorker
public final class RawCodecs extends ImageCodecs {
  @Activate
  public RawCodecs(@Reference Libav libav) {
    super(libav, "raw", RawFile.SIGNATURE);
  }

  @Override
  protected boolean sharesSignature() {
    return true;
  }

  @Override
  protected boolean claims(ByteBuffer file) {
    return RawFile.isRaw(file);
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer file) {
    RawFile raw = new RawFile(file);
    return List.of(
        new StoredImage(
            raw.format(),
            job -> {
              if (raw.lacksSensorData()) {
                raw.emitPreviewOfDamaged(job);
              } else {
                raw.emitPreview(job, "install LibRaw to develop the sensor's data");
              }
            }));
  }
}
