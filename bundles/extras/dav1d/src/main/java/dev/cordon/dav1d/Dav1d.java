package dev.cordon.dav1d;

import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeCalls;
import dev.cordon.spi.NativeLibraries;
import java.lang.foreign.SymbolLookup;

/**
 * The library.
 *
 * @param rangeOffset where {@code Dav1dSequenceHeader} has {@code color_range}: of all that is used
 *     here, only that differs between its versions
 */
record Dav1d(SymbolLookup library, int rangeOffset) {
  static Dav1d load(NativeLibraries libraries) {
    try {
      return new Dav1d(libraries.loadSystem("libdav1d.so.7"), 33);
    } catch (MediaException absent) {
      return new Dav1d(libraries.loadSystem("libdav1d.so.6"), 36);
    }
  }

  long function(String name) {
    return NativeCalls.find(library, "dav1d_" + name).address();
  }
}
