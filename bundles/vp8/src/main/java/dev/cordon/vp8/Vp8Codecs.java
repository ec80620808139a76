package dev.cordon.vp8;

import dev.cordon.libav.Libav;
import dev.cordon.libav.mapping.PixelFamily;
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

/** Decodes VP8 with FFmpeg, and encodes it with libvpx. Only libvpx decodes WebM's alpha. */
@Component
@RunsInWorker
public final class Vp8Codecs implements CodecFactory {

  private final Libav libav;

  @Activate
  public Vp8Codecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder(PixelFamily.asksForAlpha(format) ? "libvpx" : "vp8", format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openVideoEncoder(new Libvpx(), format, context);
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of((name.endsWith(".encoder") ? "libvpx in " : "") + libav.engine());
  }
}
