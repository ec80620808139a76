package dev.cordon.omx.il;

import dev.cordon.libav.ffi.Av;
import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeCalls;
import dev.cordon.spi.NativeLibraries;
import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** A core that has been loaded and started. It lasts as long as the worker. */
record Core(SymbolLookup library, Structs structs) {
  private static final Duration THREAD_GRACE = Duration.ofMillis(10);
  private static final String OWN_LIBRARIES =
      "META-INF/native/linux-" + System.getProperty("os.arch").replace("amd64", "x86_64");
  private static final Pattern VARIABLE =
      Pattern.compile("(\\w+)\\s*;\\s*file\\s*=\\s*\"?([^\",]+)");

  /** The library is the bundle's own if it has one of that name, and else the system's. */
  static Core load(BundleContext vendor) {
    Bundle bundle = vendor.getBundle();
    String header = header(bundle, "Cordon-OMX-Core");
    String file = header.split(";", 2)[0].strip();
    if (file.isEmpty()) {
      throw MediaException.unsupported("its bundle names no core; add the header Cordon-OMX-Core");
    }
    Path folder = Path.of(URI.create(bundle.getLocation()));
    VARIABLE
        .matcher(header(bundle, "Cordon-OMX-Environment"))
        .results()
        .forEach(found -> setVariable(found.group(1), folder.resolve(found.group(2).strip())));
    NativeLibraries libraries =
        vendor.getService(vendor.getServiceReference(NativeLibraries.class));
    Core core =
        new Core(
            Files.exists(folder.resolve(OWN_LIBRARIES).resolve(file))
                ? libraries.load(file)
                : libraries.loadSystem(file),
            new Structs(
                header.matches(".*;\\s*u32-bytes\\s*=\\s*\"?8.*") ? Long.BYTES : Integer.BYTES));
    OmxError.check(core.call("OMX_Init"), "OMX_Init");
    return core;
  }

  private static String header(Bundle bundle, String name) {
    return Objects.requireNonNullElse(bundle.getHeaders("").get(name), "");
  }

  /** A worker has no environment, and a core may find its list of components through one. */
  private static void setVariable(String name, Path file) {
    try (Arena arena = Arena.ofConfined()) {
      Av.callAt(
          NativeCalls.find(Linker.nativeLinker().defaultLookup(), "setenv").address(),
          NativeCalls.string(arena, name).address(),
          NativeCalls.string(arena, file.toString()).address(),
          1);
    }
  }

  /**
   * Frees a component. Debian's Bellagio frees it without joining its thread, and tells nobody when
   * that thread is done. So the thread gets a moment to return from its last callback, and another
   * to exit before a new component can take over its memory.
   */
  synchronized void free(long component) {
    pause();
    call("OMX_FreeHandle", component);
    pause();
  }

  private static void pause() {
    try {
      Thread.sleep(THREAD_GRACE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Cores don't promise to be safe for several threads. */
  synchronized int call(String function, long... arguments) {
    return (int)
        Av.callAt(
            library
                .find(function)
                .orElseThrow(
                    () -> MediaException.unsupported("its core has no function " + function))
                .address(),
            arguments);
  }
}
