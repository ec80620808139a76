package dev.cordon.vp9.deep;

import dev.cordon.libav.Engine;
import dev.cordon.libav.Libav;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Encodes VP9's profile 2, which is what HDR needs. */
@Component
@RunsInWorker
public final class DeepVp9Codecs implements CodecFactory {
  /** The newest first, as in this bundle's manifest. All that is used here lies alike in them. */
  private static final List<String> LIBRARIES =
      List.of("libvpx.so.12", "libvpx.so.11", "libvpx.so.9", "libvpx.so.8", "libvpx.so.7");

  private final Libav libav;
  private final NativeLibraries libraries;

  @Activate
  public DeepVp9Codecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    this.libav = libav;
    this.libraries = libraries;
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    SymbolLookup libvpx = load();
    return libav.hostVideoEncoder(
        wanted -> new VpxEncoder(libvpx, wanted, context.threadCount()),
        format.with(Keys.CODED_PIXEL_FORMAT, PixelFormat.I420P10.label()),
        context);
  }

  private SymbolLookup load() {
    for (String library : LIBRARIES.subList(0, LIBRARIES.size() - 1)) {
      try {
        return libraries.loadSystem(library);
      } catch (MediaException absent) {
        // The system has an older one.
      }
    }
    return libraries.loadSystem(LIBRARIES.getLast());
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(Engine.system("libvpx"));
  }
}
