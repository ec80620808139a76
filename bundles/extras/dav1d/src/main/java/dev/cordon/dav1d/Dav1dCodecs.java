package dev.cordon.dav1d;

import dev.cordon.av1.dav1d.Dav1d;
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

/** Decodes AV1 with dav1d. */
@Component
@RunsInWorker
public final class Dav1dCodecs implements CodecFactory {
  private final Libav libav;
  private final NativeLibraries libraries;

  @Activate
  public Dav1dCodecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    this.libav = libav;
    this.libraries = libraries;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.hostVideoDecoder(
        () -> Dav1d.load(libraries).openDecoder(format, context), format, context);
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(Dav1d.load(libraries).engine().label());
  }
}
