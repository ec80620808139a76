package dev.cordon.av1;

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

/** Decodes AV1 with dav1d or libaom, and encodes it with SVT-AV1 or libaom. */
@Component
@RunsInWorker
public final class Av1Codecs implements CodecFactory {
  private final Libav libav;
  private final NativeLibraries libraries;

  @Activate
  public Av1Codecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    this.libav = libav;
    this.libraries = libraries;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return Dav1d.find(libraries)
        .map(
            dav1d ->
                libav.hostVideoDecoder(() -> dav1d.openDecoder(format, context), format, context))
        .orElseGet(() -> libav.openDecoder("libaom-av1", format, context));
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openVideoEncoder(
        SvtAv1.suits(format) ? new SvtAv1() : new Libaom(), Libaom.withDepth(format), context);
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(
        name.endsWith(".encoder")
            ? "SVT-AV1 and libaom in " + libav.engine()
            : Dav1d.find(libraries)
                .map(dav1d -> dav1d.engine().label())
                .orElse("libaom in " + libav.engine()));
  }
}
