package dev.cordon.libav;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * An open {@code AVHWDeviceContext}, which lasts as long as the worker.
 *
 * @param reference its {@code AVBufferRef}
 * @param pixelFormat the {@code AVPixelFormat} of pictures that lie on it
 */
public record Device(long reference, int pixelFormat) {
  /**
   * Opens a device, once {@link Libav#load()} has run.
   *
   * @param type FFmpeg's name for its kind and for its pictures: {@code vaapi} or {@code cuda}
   * @throws MediaException if its driver is absent, or doesn't start
   */
  public static Device open(String type, String name) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment reference = arena.allocate(JAVA_LONG);
      int typeCode = (int) Av.AV_HWDEVICE_FIND_TYPE_BY_NAME.lookUp(type);
      AvError.check(
          Av.AV_HWDEVICE_CTX_CREATE.status(
              reference.address(), typeCode, NativeCalls.string(arena, name).address(), 0, 0),
          MediaException.Kind.UNSUPPORTED,
          "no " + type + " driver starts on the device " + name);
      return new Device(reference.get(JAVA_LONG, 0), (int) Av.AV_GET_PIX_FMT.lookUp(type));
    }
  }

  /**
   * Returns the {@code VADisplay} or the {@code CUcontext}, each the first member of its struct.
   */
  public long handle() {
    return Memory.get(Field.DEVICE_HWCTX.get(Field.BUFFER_DATA.get(reference)));
  }

  /**
   * Returns the depth of a stream that hardware may take, which is 4:2:0 of 8 or 10 bits.
   *
   * @throws MediaException for any other
   */
  public static int bitDepthOf(MediaFormat stream) {
    PixelFormat pixels =
        PixelFormat.labelled(
            Described.withDepth(stream).get(Keys.CODED_PIXEL_FORMAT, PixelFormat.I420.label()));
    if (pixels != PixelFormat.I420 && pixels != PixelFormat.I420P10) {
      throw MediaException.unsupported("hardware is not used for " + pixels.label());
    }
    return pixels.bitDepth();
  }
}
