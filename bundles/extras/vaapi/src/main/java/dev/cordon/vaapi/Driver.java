package dev.cordon.vaapi;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.Device;
import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Asks a VA-API driver what it takes. FFmpeg would find out only at a decoder's first picture, and
 * would not say why an encoder doesn't open.
 */
record Driver(SymbolLookup libva, long display) {
  private static final int ENTRYPOINT_VLD = 1;

  /** {@code VAEntrypointEncSlice}, and its twin for low power. */
  private static final List<Integer> ENCODING_ENTRYPOINTS = List.of(6, 8);

  /** {@code VASurfaceAttrib}, which starts with one of the types below. */
  private static final long ATTRIBUTE_BYTES = 24;

  private static final int ATTRIBUTE_VALUE = 16;
  private static final int MIN_WIDTH = 2;
  private static final int MAX_WIDTH = 3;
  private static final int MIN_HEIGHT = 4;
  private static final int MAX_HEIGHT = 5;

  void demandDecoder(MediaFormat stream) {
    int profile = profileOf(stream);
    if (!entrypointsOf(profile).contains(ENTRYPOINT_VLD)) {
      throw refusal("doesn't decode " + kindOf(stream));
    }
    Map<Integer, Integer> limits = decodedSurfaces(profile);
    int minWidth = limits.getOrDefault(MIN_WIDTH, 1);
    int minHeight = limits.getOrDefault(MIN_HEIGHT, 1);
    int maxWidth = limits.getOrDefault(MAX_WIDTH, Integer.MAX_VALUE);
    int maxHeight = limits.getOrDefault(MAX_HEIGHT, Integer.MAX_VALUE);
    if (!fits(stream, Keys.WIDTH, minWidth, maxWidth)
        || !fits(stream, Keys.HEIGHT, minHeight, maxHeight)) {
      throw refusal(
          ("decodes " + stream.type() + " only")
              + (" from " + minWidth + "x" + minHeight)
              + (" to " + maxWidth + "x" + maxHeight));
    }
  }

  /** FFmpeg asks for the size and the rate control as it opens the encoder. */
  void demandEncoder(MediaFormat stream) {
    if (entrypointsOf(profileOf(stream)).stream().noneMatch(ENCODING_ENTRYPOINTS::contains)) {
      throw refusal("doesn't encode " + kindOf(stream));
    }
  }

  private static boolean fits(MediaFormat stream, Key<Integer> side, int least, int most) {
    return stream.get(side).map(pixels -> pixels >= least && pixels <= most).orElse(true);
  }

  private static String kindOf(MediaFormat stream) {
    return stream.type() + " of " + Device.bitDepthOf(stream) + " bits";
  }

  private MediaException refusal(String what) {
    return MediaException.unsupported(
        "the driver (" + Memory.text(call("vaQueryVendorString", display)) + ") " + what);
  }

  private List<Integer> entrypointsOf(int profile) {
    try (Arena arena = Arena.ofConfined()) {
      int most = (int) call("vaMaxNumEntrypoints", display);
      MemorySegment found = arena.allocate(MemoryLayout.sequenceLayout(most, JAVA_INT));
      MemorySegment count = arena.allocate(JAVA_INT);
      return succeeds("vaQueryConfigEntrypoints", profile, found.address(), count.address())
          ? IntStream.of(found.toArray(JAVA_INT)).limit(count.get(JAVA_INT, 0)).boxed().toList()
          : List.of();
    }
  }

  /** Returns the attributes of a decoder's surfaces by their types, as far as the driver tells. */
  private Map<Integer, Integer> decodedSurfaces(int profile) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment id = arena.allocate(JAVA_INT);
      if (!succeeds("vaCreateConfig", profile, ENTRYPOINT_VLD, 0, 0, id.address())) {
        throw refusal("can't set up a decoder");
      }
      int config = id.get(JAVA_INT, 0);
      try {
        return surfacesOf(config, arena);
      } finally {
        call("vaDestroyConfig", display, config);
      }
    }
  }

  private Map<Integer, Integer> surfacesOf(int config, Arena arena) {
    Map<Integer, Integer> values = new HashMap<>();
    MemorySegment count = arena.allocate(JAVA_INT);
    if (succeeds("vaQuerySurfaceAttributes", config, 0, count.address())) {
      MemorySegment list = arena.allocate(count.get(JAVA_INT, 0) * ATTRIBUTE_BYTES, Long.BYTES);
      if (succeeds("vaQuerySurfaceAttributes", config, list.address(), count.address())) {
        for (long at = 0; at < count.get(JAVA_INT, 0) * ATTRIBUTE_BYTES; at += ATTRIBUTE_BYTES) {
          values.put(list.get(JAVA_INT, at), list.get(JAVA_INT, at + ATTRIBUTE_VALUE));
        }
      }
    }
    return values;
  }

  /** Returns a stream's {@code VAProfile}, or else the one that holds the most of its type. */
  private static int profileOf(MediaFormat stream) {
    boolean deep = Device.bitDepthOf(stream) > Byte.SIZE;
    return switch (stream.type()) {
      case MediaTypes.VIDEO_MPEG2 -> 1;
      case MediaTypes.VIDEO_AVC ->
          switch (Described.avcProfile(stream)) {
            case "constrained-baseline" -> 13;
            case "main" -> 6;
            default -> deep ? 36 : 7;
          };
      case MediaTypes.VIDEO_VP8 -> 14;
      case MediaTypes.VIDEO_HEVC -> deep ? 18 : 17;
      case MediaTypes.VIDEO_VP9 -> deep ? 21 : 19;
      case MediaTypes.VIDEO_AV1 -> 32;
      default -> throw MediaException.unsupported("VA-API is not used for " + stream.type());
    };
  }

  /** Calls a function that takes the display first, and returns a {@code VAStatus}. */
  private boolean succeeds(String function, long... others) {
    long[] arguments = new long[others.length + 1];
    arguments[0] = display;
    System.arraycopy(others, 0, arguments, 1, others.length);
    return (int) call(function, arguments) == 0;
  }

  private long call(String function, long... arguments) {
    return Av.callAt(NativeCalls.find(libva, function).address(), arguments);
  }
}
