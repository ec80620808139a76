package dev.cordon.libraw;

import dev.cordon.libav.Engine;
import dev.cordon.libav.Libav;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.MediaException;
import dev.cordon.raw.RawFile;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import java.lang.foreign.SymbolLookup;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Develops a sensor's data. It gives the preview where that is enough, or where LibRaw doesn't know
 * the camera.
 */
@Component(service = CodecFactory.class)
@RunsInWorker
public final class LibRawCodecs extends ImageCodecs {
  /**
   * The newest first, as in this bundle's manifest. These are the builds that several threads may
   * use.
   */
  private static final List<String> LIBRARIES =
      List.of("libraw_r.so.25", "libraw_r.so.24", "libraw_r.so.23", "libraw_r.so.20");

  private final NativeLibraries libraries;

  @Activate
  public LibRawCodecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    super(libav, "raw", RawFile.SIGNATURE);
    this.libraries = libraries;
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer file) {
    RawFile raw = new RawFile(file);
    return List.of(new StoredImage(raw.format(), job -> decode(raw, file, job)));
  }

  private void decode(RawFile raw, ByteBuffer file, Decoding job) {
    if (raw.lacksSensorData()) {
      raw.emitPreviewOfDamaged(job);
      return;
    }
    if (raw.previewSuffices(job)) {
      raw.emitPreview(job, "");
      return;
    }
    Picture picture;
    try {
      picture = new Developer(load()).develop(file, job);
    } catch (MediaException e) {
      switch (e.kind()) {
        case UNSUPPORTED -> raw.emitPreview(job, e.getMessage());
        case MALFORMED -> raw.emitPreviewOfDamaged(job);
        default -> throw e;
      }
      return;
    }
    picture.closingOnFailure(() -> job.turnBackIfAsked(picture, raw.format()));
    job.emit(
        picture,
        StoredImage.describe(
            raw.format().type(), picture.width(), picture.height(), Short.SIZE, false),
        0,
        0);
  }

  private SymbolLookup load() {
    List<MediaException> failures = new ArrayList<>();
    for (String library : LIBRARIES) {
      try {
        return libraries.loadSystem(library);
      } catch (MediaException absent) {
        failures.add(absent);
      }
    }
    throw failures.getLast();
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(Engine.system("LibRaw"));
  }
}
