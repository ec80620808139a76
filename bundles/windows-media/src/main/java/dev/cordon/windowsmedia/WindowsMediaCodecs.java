package dev.cordon.windowsmedia;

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
public final class WindowsMediaCodecs extends LibavDecoders {
  @Activate
  public WindowsMediaCodecs(@Reference Libav libav) {
    super(libav);
  }
}
