package dev.cordon.vaapi;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.Device;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.stream.IntStream;

/** Asks a VA-API driver what it decodes. FFmpeg would find out only at the first picture. */
record Driver(SymbolLookup libva, long display) {
  private static final int ENTRYPOINT_VLD = 1;

  void demandDecoder(MediaFormat stream) {
    int bitDepth = Device.bitDepthOf(stream);
    try (Arena arena = Arena.ofConfined()) {
      int most = (int) call("vaMaxNumEntrypoints", display);
      MemorySegment entrypoints = arena.allocate(MemoryLayout.sequenceLayout(most, JAVA_INT));
      MemorySegment count = arena.allocate(JAVA_INT);
      boolean known =
          (int)
                  call(
                      "vaQueryConfigEntrypoints",
                      display,
                      profileOf(stream.type(), bitDepth > Byte.SIZE),
                      entrypoints.address(),
                      count.address())
              == 0;
      if (!known
          || IntStream.of(entrypoints.toArray(JAVA_INT))
              .limit(count.get(JAVA_INT, 0))
              .noneMatch(entrypoint -> entrypoint == ENTRYPOINT_VLD)) {
        throw MediaException.unsupported(
            "the driver ("
                + Memory.text(call("vaQueryVendorString", display))
                + ") doesn't decode "
                + stream.type()
                + " of "
                + bitDepth
                + " bits");
      }
    }
  }

  /** Returns the {@code VAProfile} that holds the most of a type. */
  private static int profileOf(String type, boolean deep) {
    return switch (type) {
      case MediaTypes.VIDEO_MPEG2 -> 1;
      case MediaTypes.VIDEO_AVC -> deep ? 36 : 7;
      case MediaTypes.VIDEO_VP8 -> 14;
      case MediaTypes.VIDEO_HEVC -> deep ? 18 : 17;
      case MediaTypes.VIDEO_VP9 -> deep ? 21 : 19;
      case MediaTypes.VIDEO_AV1 -> 32;
      default -> throw MediaException.unsupported("VA-API is not used for " + type);
    };
  }

  private long call(String function, long... arguments) {
    return Av.callAt(NativeCalls.find(libva, function).address(), arguments);
  }
}
