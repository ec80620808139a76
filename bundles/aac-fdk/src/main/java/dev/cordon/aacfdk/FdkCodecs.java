package dev.cordon.aacfdk;

import dev.cordon.libav.Engine;
import dev.cordon.libav.Libav;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes AAC with libfdk-aac, which is loaded when it is first needed. */
@Component
@RunsInWorker
public final class FdkCodecs implements CodecFactory {
  private static final Set<Integer> LACKING_PROFILES = Set.of(1, 3, 4);

  private final Libav libav;
  private final NativeLibraries libraries;
  private @Nullable FdkLibrary library;

  @Activate
  public FdkCodecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    this.libav = libav;
    this.libraries = libraries;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    if (LACKING_PROFILES.contains(format.get(Keys.PROFILE, 0))) {
      throw MediaException.unsupported(
          "libfdk-aac lacks AAC's Main, SSR and LTP profiles; use c2.cordon.aac.decoder");
    }
    return libav.hostAudioDecoder(
        stream -> new FdkDecoder(library(), stream, context), format, context);
  }

  private synchronized FdkLibrary library() {
    if (library == null) {
      library = new FdkLibrary(libraries.loadSystem("libfdk-aac.so.2"));
    }
    return library;
  }

  @Override
  public Optional<String> engine(String name) {
    try {
      return Optional.of(Engine.system(FdkTools.of(library()).libraryName()));
    } catch (MediaException unloadable) {
      return Optional.empty();
    }
  }
}
