package dev.cordon.av1.dav1d;

import dev.cordon.libav.Engine;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.WorkContext;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import java.util.Optional;

/** The system's dav1d. */
public record Dav1d(Engine engine) {
  /** Each has structs of its own. */
  private static final List<String> FILES = List.of("libdav1d.so.7", "libdav1d.so.6");

  /** Returns it if it is there, and the settings allow it. */
  public static Optional<Dav1d> find(NativeLibraries libraries) {
    return Engine.ofSystem(libraries, FILES, found -> Optional.of(nameOf(found))).map(Dav1d::new);
  }

  /** Returns it for a bundle that has no other engine. */
  public static Dav1d load(NativeLibraries libraries) {
    SymbolLookup library;
    try {
      library = libraries.loadSystem(FILES.getFirst());
    } catch (MediaException absent) {
      library = libraries.loadSystem(FILES.getLast());
    }
    return new Dav1d(new Engine(library, Engine.system(nameOf(new Engine(library, "")))));
  }

  private static String nameOf(Engine found) {
    return "dav1d " + Memory.text(found.call("dav1d_version"));
  }

  /** Opens a decoder that gives pictures as they are coded. */
  public CodecComponent<Packet, Frame> openDecoder(MediaFormat format, WorkContext context) {
    return new Dav1dDecoder(this, format, context);
  }

  /**
   * Returns where {@code Dav1dSequenceHeader} has {@code color_range}: of all that is used here,
   * only that differs between the two files. The later one can tell its interface's version.
   */
  int rangeOffset() {
    return engine.library().find("dav1d_version_api").isPresent()
            && (int) engine.call("dav1d_version_api") >> 16 >= 7
        ? 33
        : 36;
  }

  long function(String name) {
    return engine.function("dav1d_" + name);
  }
}
