package dev.cordon.nvidia;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.util.Objects.requireNonNull;

import dev.cordon.libav.Device;
import dev.cordon.libav.ffi.Av;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.Map;

/** Asks NVDEC what it decodes. FFmpeg would find out only at the first picture. */
record Driver(SymbolLookup libraries, long context) {
  /** The members of {@code CUVIDDECODECAPS}. */
  private static final int CODEC = 0;

  private static final int CHROMA_FORMAT = 4;
  private static final int BIT_DEPTH_MINUS_8 = 8;
  private static final int IS_SUPPORTED = 24;
  private static final int MAX_WIDTH = 28;
  private static final int MAX_HEIGHT = 32;
  private static final int MIN_WIDTH = 40;
  private static final int MIN_HEIGHT = 42;
  private static final int CAPS_BYTES = 88;

  private static final int CHROMA_420 = 1;

  /** {@code cudaVideoCodec}. */
  private static final Map<String, Integer> CODECS =
      Map.of(
          MediaTypes.VIDEO_MPEG2,
          1,
          MediaTypes.VIDEO_AVC,
          4,
          MediaTypes.VIDEO_HEVC,
          8,
          MediaTypes.VIDEO_VP8,
          9,
          MediaTypes.VIDEO_VP9,
          10,
          MediaTypes.VIDEO_AV1,
          11);

  void demandDecoder(MediaFormat stream) {
    int bitDepth = Device.bitDepthOf(stream);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment caps = arena.allocate(CAPS_BYTES, Integer.BYTES);
      caps.set(JAVA_INT, CODEC, requireNonNull(CODECS.get(stream.type())));
      caps.set(JAVA_INT, CHROMA_FORMAT, CHROMA_420);
      caps.set(JAVA_INT, BIT_DEPTH_MINUS_8, bitDepth - Byte.SIZE);
      call("cuCtxPushCurrent_v2", context);
      try {
        call("cuvidGetDecoderCaps", caps.address());
      } finally {
        call("cuCtxPopCurrent_v2", arena.allocate(JAVA_LONG).address());
      }
      if (caps.get(JAVA_BYTE, IS_SUPPORTED) == 0) {
        throw MediaException.unsupported(
            "this GPU doesn't decode " + stream.type() + " of " + bitDepth + " bits");
      }
      if (!fits(stream, Keys.WIDTH, caps, MIN_WIDTH, MAX_WIDTH)
          || !fits(stream, Keys.HEIGHT, caps, MIN_HEIGHT, MAX_HEIGHT)) {
        throw MediaException.unsupported(
            "this GPU doesn't decode " + stream.only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT));
      }
    }
  }

  private static boolean fits(
      MediaFormat stream, Key<Integer> side, MemorySegment caps, int least, int most) {
    return stream
        .get(side)
        .map(pixels -> pixels >= caps.get(JAVA_SHORT, least) && pixels <= caps.get(JAVA_INT, most))
        .orElse(true);
  }

  private void call(String function, long argument) {
    int result = (int) Av.callAt(NativeCalls.find(libraries, function).address(), argument);
    if (result != 0) {
      throw MediaException.unsupported(function + " failed with the CUDA error " + result);
    }
  }
}
