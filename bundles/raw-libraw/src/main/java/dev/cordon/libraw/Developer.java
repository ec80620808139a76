package dev.cordon.libraw;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Callback;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Opaques;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.Picture;
import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** One run of LibRaw, through its C functions alone, since its structs change with each release. */
record Developer(SymbolLookup libraw) {
  // Where a libraw_processed_image_t has its members.
  private static final int HEIGHT = 4;
  private static final int WIDTH = 6;
  private static final int COLORS = 8;
  private static final int DATA = 16;

  /** The curve of sRGB, in place of the default, which is that of BT.709. */
  private static final List<Float> GAMMA = List.of(1 / 2.4f, 12.92f);

  // LibRaw's errors.
  private static final int UNSPECIFIED_ERROR = -1;
  private static final int NO_MEMORY = -100_007;
  private static final int DATA_ERROR = -100_008;
  private static final int IO_ERROR = -100_009;

  private static final Opaques<AtomicBoolean> DAMAGED = new Opaques<>();

  /** LibRaw goes on after most damage, and tells only this function. */
  private static final long ON_DAMAGE =
      Callback.pointerTo(
          (opaque, file, offset) -> {
            DAMAGED.find(opaque).ifPresent(damaged -> damaged.set(true));
            return 0;
          });

  /**
   * Returns the upright picture in sRGB, with the camera's white balance.
   *
   * @throws MediaException as malformed if the sensor's data is damaged or blank
   */
  Picture develop(ByteBuffer file, Decoding job) {
    long handle = call("libraw_init", 0);
    check(handle == 0 ? NO_MEMORY : 0);
    AtomicBoolean damaged = new AtomicBoolean();
    long opaque = DAMAGED.add(damaged);
    try (Arena arena = Arena.ofConfined()) {
      call("libraw_set_dataerror_handler", handle, ON_DAMAGE, opaque);
      MemorySegment data =
          arena.allocate(file.limit()).copyFrom(MemorySegment.ofBuffer(file.duplicate().rewind()));
      check(call("libraw_open_buffer", handle, data.address(), data.byteSize()));
      job.checkSize(
          (int) call("libraw_get_raw_width", handle), (int) call("libraw_get_raw_height", handle));
      call("libraw_set_output_bps", handle, Short.SIZE);
      check(call("libraw_unpack", handle));
      check(damaged.get() ? DATA_ERROR : 0);
      setColors(handle);
      check(call("libraw_dcraw_process", handle));
      MemorySegment status = arena.allocate(JAVA_INT);
      long image = call("libraw_dcraw_make_mem_image", handle, status.address());
      check(
          image == 0 && status.get(JAVA_INT, 0) == 0 ? UNSPECIFIED_ERROR : status.get(JAVA_INT, 0));
      try {
        return toPicture(image);
      } finally {
        call("libraw_dcraw_clear_mem", image);
      }
    } finally {
      call("libraw_close", handle);
      DAMAGED.remove(opaque);
    }
  }

  @SuppressWarnings("restricted")
  private void setColors(long handle) {
    MethodHandle get =
        Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.of(JAVA_FLOAT, JAVA_LONG, JAVA_INT));
    MethodHandle set =
        Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_INT, JAVA_FLOAT));
    try {
      for (int index = 0; index < 4; index++) {
        float gain =
            (float) get.invokeExact(NativeCalls.find(libraw, "libraw_get_cam_mul"), handle, index);
        set.invokeExact(
            NativeCalls.find(libraw, "libraw_set_user_mul"), handle, index, Math.max(0, gain));
      }
      for (int index = 0; index < GAMMA.size(); index++) {
        set.invokeExact(
            NativeCalls.find(libraw, "libraw_set_gamma"),
            handle,
            index,
            GAMMA.get(index).floatValue());
      }
    } catch (Throwable e) {
      throw new LinkageError("LibRaw lacks a function of its C interface", e);
    }
  }

  private static Picture toPicture(long image) {
    int width = Memory.getInt(image + WIDTH) & 0xFFFF;
    int height = Memory.getInt(image + HEIGHT) & 0xFFFF;
    int colors = Memory.getInt(image + COLORS) & 0xFFFF;
    long rowBytes = (long) Short.BYTES * colors * width;
    // Even in the dark a sensor gives noise, so one value throughout is no picture.
    MemorySegment all = Memory.at(image + DATA, rowBytes * height);
    long restBytes = all.byteSize() - Short.BYTES;
    check(all.asSlice(0, restBytes).mismatch(all.asSlice(Short.BYTES)) < 0 ? DATA_ERROR : 0);
    Picture picture = Picture.blank(width, height, true);
    int[] samples = new int[4 * width];
    for (int y = 0; y < height; y++) {
      short[] row = Memory.at(image + DATA + y * rowBytes, rowBytes).toArray(JAVA_SHORT_UNALIGNED);
      Arrays.setAll(
          samples, at -> at % 4 == 3 ? 0xFFFF : row[at / 4 * colors + at % 4 % colors] & 0xFFFF);
      picture.setSamples(y, samples);
    }
    return picture;
  }

  private long call(String function, long... arguments) {
    return Av.callAt(NativeCalls.find(libraw, function).address(), arguments);
  }

  private static void check(long status) {
    switch ((int) status) {
      case 0 -> {}
      case NO_MEMORY ->
          throw new MediaException(
              MediaException.Kind.LIMIT,
              "LibRaw ran out of memory; raise the setting worker-memory-mib");
      case DATA_ERROR, IO_ERROR -> throw MediaException.malformed("the sensor's data is damaged");
      default ->
          throw MediaException.unsupported(
              "the system's LibRaw can't develop it, though a newer one may");
    }
  }
}
