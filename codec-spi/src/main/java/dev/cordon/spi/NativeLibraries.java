package dev.cordon.spi;

import dev.cordon.media.MediaException;
import java.lang.foreign.SymbolLookup;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A worker's service that loads the shared libraries which the calling bundle carries in {@code
 * META-INF/native/linux-x86_64/} or {@code linux-aarch64/}, whichever is this machine's. It stands
 * in for {@code Bundle-NativeCode}, which needs a writable disk.
 */
@ProviderType
public interface NativeLibraries {
  /**
   * Loads libraries in the given order, so list each after those that it needs. They stay loaded.
   *
   * @return the symbols of all of them
   * @throws MediaException if one is absent, or needs a system library that is
   */
  SymbolLookup load(String... fileNames);

  /**
   * Loads one of the system's libraries, such as {@code libdav1d.so.6}. A bundle that names it in
   * its {@code Cordon-System-Libraries} header is unavailable, and not broken, where it is absent.
   *
   * @throws MediaException if it is absent
   */
  SymbolLookup loadSystem(String fileName);
}
