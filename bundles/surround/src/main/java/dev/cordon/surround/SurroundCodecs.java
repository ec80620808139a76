package dev.cordon.surround;

import dev.cordon.libav.Libav;
import dev.cordon.libav.LibavDecoders;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.RunsInWorker;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes the types in this bundle's descriptor with FFmpeg. */
@Component(service = CodecFactory.class)
@RunsInWorker
public final class SurroundCodecs extends LibavDecoders {
  @Activate
  public SurroundCodecs(@Reference Libav libav) {
    super(libav);
  }
}
