package dev.cordon.hevc;

import dev.cordon.libav.Libav;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes HEVC with FFmpeg. */
@Component
@RunsInWorker
public final class HevcCodecs implements CodecFactory {
  private final Libav libav;

  @Activate
  public HevcCodecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder("hevc", format, context);
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(libav.engine());
  }
}
