package dev.cordon.libav;

import dev.cordon.libav.ffi.Av;
import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeCalls;
import dev.cordon.spi.NativeLibraries;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;

/**
 * A library that a codec runs on.
 *
 * @param label its name and version, and where it comes from, for a person
 */
public record Engine(SymbolLookup library, String label) {
  /** The worker's copy of the setting {@code system-engines}. */
  private static final String SETTING = "cordon.system-engines";

  /**
   * Returns the first of the system's libraries that loads and suits. Without one, a codec runs on
   * the slower engine that comes with Cordon.
   *
   * @param identify returns a library's name and version, unless its structs are unknown here
   */
  public static Optional<Engine> ofSystem(
      NativeLibraries libraries,
      List<String> fileNames,
      Function<Engine, Optional<String>> identify) {
    if ("off".equals(System.getProperty(SETTING))) {
      return Optional.empty();
    }
    for (String fileName : fileNames) {
      try {
        Engine found = new Engine(libraries.loadSystem(fileName), fileName);
        Optional<String> name = identify.apply(found);
        if (name.isPresent()) {
          return Optional.of(new Engine(found.library, system(name.get())));
        }
      } catch (MediaException | NoSuchElementException absentOrForeign) {
        // The next may do.
      }
    }
    return Optional.empty();
  }

  /** Returns the label of a library that comes with Cordon. */
  public static String bundled(String name) {
    return name + " (bundled)";
  }

  /** Returns the label of one of the system's libraries. {@code cordon doctor} reads its end. */
  public static String system(String name) {
    return name + " (system)";
  }

  /** Returns a function's address. */
  public long function(String name) {
    return NativeCalls.find(library, name).address();
  }

  /** Calls a function whose arguments are all integers or pointers. */
  public long call(String function, long... arguments) {
    return Av.callAt(function(function), arguments);
  }
}
