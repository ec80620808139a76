package dev.cordon.libav;

import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.WorkContext;
import java.util.Optional;

/**
 * The factory of a bundle that has only decoders, each of which is FFmpeg's own for its type. The
 * host asks for no type that the bundle's descriptor lacks.
 */
public abstract class LibavDecoders implements CodecFactory {
  private final Libav libav;

  protected LibavDecoders(Libav libav) {
    this.libav = libav;
  }

  @Override
  public final CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder(CodecNames.decoderOf(format), format, context);
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(libav.engine());
  }
}
