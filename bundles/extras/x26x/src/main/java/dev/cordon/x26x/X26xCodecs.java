package dev.cordon.x26x;

import dev.cordon.libav.Libav;
import dev.cordon.libav.encoder.Described;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Encodes H.264 with x264, and HEVC with x265. */
@Component
@RunsInWorker
public final class X26xCodecs implements CodecFactory {
  private final Libav libav;

  @Activate
  public X26xCodecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openVideoEncoder(
        format.type().equals(MediaTypes.VIDEO_AVC) ? new X264() : new X265(context.threadCount()),
        Described.withDepth(format),
        context);
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of((name.contains(".avc.") ? "x264 in " : "x265 in ") + libav.engine());
  }
}
