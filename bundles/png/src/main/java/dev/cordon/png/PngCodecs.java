package dev.cordon.png;

import dev.cordon.libav.Engine;
import dev.cordon.libav.Libav;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.bundle.Header;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads and writes PNG, and reads animated PNG. */
@Component(service = {CodecFactory.class, ExtractorFactory.class})
@Header(name = ImageCodecs.FIRST_BYTES_HEADER, value = PngCodecs.SIGNATURE)
@RunsInWorker
public final class PngCodecs extends ImageCodecs {
  static final String SIGNATURE = "\\x89PNG\\r\\n\\x1A\\n";

  private final NativeLibraries libraries;

  @Activate
  public PngCodecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    super(libav, "png", SIGNATURE);
    this.libraries = libraries;
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer file) {
    List<Chunk> chunks = Chunk.ofFile(file);
    MediaFormat format = PngChunks.describe(chunks);
    Optional<Animation> animation = Animation.of(chunks);
    return List.of(
        animation
            .filter(found -> !found.frames().isEmpty())
            .map(found -> found.toImage(format))
            .orElseGet(() -> StoredImage.still(format, job -> PngPicture.decode(file, job)))
            .warningUnless(
                () -> Chunk.checksumsHold(file) && animation.map(Animation::isWhole).orElse(true)));
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    return encoder(
        format, context, new PngWriter(Libdeflate.find(libraries), context.threadCount())::write);
  }

  @Override
  public Optional<String> engine(String name) {
    if (!name.endsWith(".encoder")) {
      return super.engine(name);
    }
    return Optional.of(
        Libdeflate.find(libraries)
            .map(found -> found.engine().label())
            .orElse(Engine.bundled("zlib")));
  }
}
