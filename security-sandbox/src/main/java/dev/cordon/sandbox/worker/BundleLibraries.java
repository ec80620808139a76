package dev.cordon.sandbox.worker;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.linux.Libc;
import dev.cordon.spi.NativeLibraries;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceRegistration;

/** Gives each bundle the libraries in its own folder, where the host has unpacked them. */
final class BundleLibraries implements ServiceFactory<NativeLibraries> {
  private static final String FOLDER = "META-INF/native/linux-x86_64";

  @Override
  public NativeLibraries getService(
      Bundle bundle, ServiceRegistration<NativeLibraries> registration) {
    Path folder = Path.of(URI.create(bundle.getLocation())).resolve(FOLDER);
    return fileNames ->
        Stream.of(fileNames)
            .map(folder::resolve)
            .map(BundleLibraries::load)
            .reduce(_ -> Optional.empty(), SymbolLookup::or);
  }

  @Override
  public void ungetService(
      Bundle bundle, ServiceRegistration<NativeLibraries> registration, NativeLibraries service) {
    // Native libraries can't be unloaded safely; they go with the process.
  }

  @SuppressWarnings("restricted")
  private static SymbolLookup load(Path library) {
    try {
      return SymbolLookup.libraryLookup(library, Arena.global());
    } catch (IllegalArgumentException e) {
      throw MediaException.unsupported(
          library.getFileName()
              + " did not load ("
              + Libc.loadError(library)
              + "); install what it needs");
    }
  }
}
