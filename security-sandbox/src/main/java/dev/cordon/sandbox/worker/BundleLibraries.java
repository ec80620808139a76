package dev.cordon.sandbox.worker;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.os.OperatingSystem;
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

  @Override
  public NativeLibraries getService(
      Bundle bundle, ServiceRegistration<NativeLibraries> registration) {
    String folder = OperatingSystem.current().nativePlatform().libraryFolder();
    return new OfBundle(Path.of(URI.create(bundle.getLocation())).resolve(folder));
  }

  @Override
  public void ungetService(
      Bundle bundle, ServiceRegistration<NativeLibraries> registration, NativeLibraries service) {
    // Native libraries can't be unloaded safely; they go with the process.
  }

  private record OfBundle(Path folder) implements NativeLibraries {
    @Override
    public SymbolLookup load(String... fileNames) {
      return Stream.of(fileNames)
          .map(name -> loadSystem(folder.resolve(name).toString()))
          .reduce(unused -> Optional.empty(), SymbolLookup::or);
    }

    @Override
    @SuppressWarnings("restricted")
    public SymbolLookup loadSystem(String fileName) {
      try {
        return SymbolLookup.libraryLookup(fileName, Arena.global());
      } catch (IllegalArgumentException e) {
        String cause = OperatingSystem.current().whyNotLoaded(fileName);
        throw MediaException.unsupported(
            Path.of(fileName).getFileName()
                + " did not load ("
                + cause
                + "); "
                + (cause.contains("failed to map segment")
                    ? "if its folder is mounted noexec, set CORDON_HOME to one that is not"
                    : "install what it needs"));
      }
    }
  }
}
