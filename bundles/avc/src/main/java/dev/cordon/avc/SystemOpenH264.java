package dev.cordon.avc;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.Engine;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.spi.NativeCalls;
import dev.cordon.spi.NativeLibraries;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;

/**
 * The system's OpenH264, which unlike the bundled one was built with its assembly code.
 *
 * @param layerBytes the size of {@code SLayerBSInfo}: of all that is used here, only that differs
 *     between the versions that are taken
 */
record SystemOpenH264(Engine engine, int layerBytes) {
  private static final int MAJOR = 2;
  private static final int OLDEST_MINOR = 1;
  private static final int NEWEST_MINOR = 6;
  private static final int FIRST_MINOR_WITH_PSNR = 6;

  static Optional<SystemOpenH264> find(NativeLibraries libraries) {
    return Engine.ofSystem(
            libraries,
            List.of("libopenh264.so.8", "libopenh264.so.7", "libopenh264.so.6"),
            SystemOpenH264::identify)
        .map(
            engine ->
                new SystemOpenH264(engine, version(engine)[1] < FIRST_MINOR_WITH_PSNR ? 40 : 56));
  }

  private static Optional<String> identify(Engine found) {
    int[] version = version(found);
    if (version[0] != MAJOR || version[1] < OLDEST_MINOR || version[1] > NEWEST_MINOR) {
      return Optional.empty();
    }
    // Fedora has a stub of this name, which makes no encoder.
    long encoder = create(found);
    if (encoder == 0) {
      return Optional.empty();
    }
    found.call("WelsDestroySVCEncoder", encoder);
    return Optional.of("OpenH264 " + version[0] + "." + version[1] + "." + version[2]);
  }

  private static int[] version(Engine engine) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment version = NativeCalls.ints(arena, 0, 0, 0, 0);
      engine.call("WelsGetCodecVersionEx", version.address());
      return version.toArray(JAVA_INT);
    }
  }

  /** Returns a new {@code ISVCEncoder}, or 0. */
  static long create(Engine engine) {
    try (Arena arena = Arena.ofConfined()) {
      long result = NativeCalls.longs(arena, 0).address();
      return (int) engine.call("WelsCreateSVCEncoder", result) == 0 ? Memory.get(result) : 0;
    }
  }
}
