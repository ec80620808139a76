package dev.cordon.libav.mapping;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.PixelFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Cordon's pixel formats, and FFmpeg's. */
public final class PixelFormats {
  private static final Map<Integer, Optional<PixelFormat>> BY_CODE = new ConcurrentHashMap<>();

  private PixelFormats() {}

  /** Returns FFmpeg's name. YV12 is I420 to it, with the planes in another order. */
  public static String name(PixelFormat format) {
    String depth = format.bitDepth() > Byte.SIZE ? format.bitDepth() + "le" : "";
    return switch (format) {
      case I420, I420P10, I420P12, YV12 -> "yuv420p" + depth;
      case I422, I422P10, I422P12 -> "yuv422p" + depth;
      case I440, I440P10, I440P12 -> "yuv440p" + depth;
      case I444, I444P10, I444P12 -> "yuv444p" + depth;
      case GBR, GBRP10, GBRP12 -> "gbrp" + depth;
      case GRAY, GRAYP10, GRAYP12 -> "gray" + depth;
      case NV12, NV21, RGBA -> format.label();
      case P010 -> "p010le";
      case RGB -> "rgb24";
      case RGBA16 -> "rgba64le";
    };
  }

  /** Returns the {@code AVPixelFormat}. */
  public static int code(PixelFormat format) {
    return (int) Av.AV_GET_PIX_FMT.lookUp(name(format));
  }

  /** Returns the format that lies in memory exactly as an {@code AVPixelFormat} does. */
  public static Optional<PixelFormat> of(int code) {
    return BY_CODE.computeIfAbsent(code, PixelFormats::find);
  }

  private static Optional<PixelFormat> find(int code) {
    // The "j" formats differ only in their range, which frames state anyway.
    String name = Memory.text(Av.AV_GET_PIX_FMT_NAME.call(code)).replace("yuvj", "yuv");
    return Stream.of(PixelFormat.values()).filter(format -> name(format).equals(name)).findFirst();
  }

  /** Returns FFmpeg's index of a plane. */
  public static int planeIndex(PixelFormat format, int plane) {
    return format == PixelFormat.YV12 && plane > 0 ? 3 - plane : plane;
  }
}
