package dev.cordon.avc;

import dev.cordon.libav.Libav;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes H.264 with FFmpeg, and encodes it with OpenH264. */
@Component
@RunsInWorker
public final class AvcCodecs implements CodecFactory {

  private final Libav libav;
  private final NativeLibraries libraries;

  @Activate
  public AvcCodecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    this.libav = libav;
    this.libraries = libraries;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder("h264", format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    return SystemOpenH264.find(libraries)
        .map(
            system ->
                libav.hostVideoEncoder(
                    wanted -> new OpenH264Encoder(system, wanted, context.threadCount()),
                    format,
                    context))
        .orElseGet(
            () -> libav.openVideoEncoder(new OpenH264(context.threadCount()), format, context));
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(
        name.endsWith(".encoder")
            ? SystemOpenH264.find(libraries)
                .map(system -> system.engine().label())
                .orElse("OpenH264 in " + libav.engine())
            : libav.engine());
  }
}
