package dev.cordon.libav.codec;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Callback;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Opaques;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.Block;
import dev.cordon.media.BlockPool;
import dev.cordon.media.MediaException;
import dev.cordon.media.PixelFormat;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A decoder's {@code get_buffer2}: it decodes straight into shared memory. */
final class PictureAllocator implements AutoCloseable {
  private static final int ALIGNMENT_BYTES = 64;
  private static final int POINTERS = 8;

  /** Keeps the rows of halved chroma aligned too, and exactly half as long, as decoders assume. */
  private static final int ALIGNMENT_PIXELS = 2 * ALIGNMENT_BYTES;

  /** These paint each frame over the last, which the application may still be reading. */
  private static final Set<String> REPAINTING = Set.of("cinepak", "qtrle", "mts2");

  private static final Opaques<PictureAllocator> ALLOCATORS = new Opaques<>();
  private static final long GET_BUFFER =
      Callback.pointerTo(
          (context, frame, flags) ->
              ALLOCATORS.get(Field.CONTEXT_OPAQUE.get(context)).getBuffer(context, frame, flags));

  private final BlockPool pool;
  private final int maxPixels;
  private final long opaque;
  private volatile boolean repaints;
  private volatile @Nullable RuntimeException failure;

  PictureAllocator(BlockPool pool, int maxPixels) {
    this.maxPixels = maxPixels;
    this.pool = pool;
    this.opaque = ALLOCATORS.add(this);
  }

  void install(long context) {
    repaints =
        REPAINTING.contains(
            Memory.text(Av.AVCODEC_GET_NAME.call(Field.CONTEXT_CODEC_ID.getInt(context))));
    Field.CONTEXT_OPAQUE.set(context, opaque);
    Field.CONTEXT_GET_BUFFER2.set(context, GET_BUFFER);
  }

  /** Throws what went wrong on one of FFmpeg's threads, if anything did. */
  void check() {
    RuntimeException cause = failure;
    if (cause != null) {
      throw cause;
    }
  }

  private long getBuffer(long context, long frame, long flags) {
    // The context's size is the cropped one.
    if ((long) Field.CONTEXT_WIDTH.getInt(context) * Field.CONTEXT_HEIGHT.getInt(context)
        > maxPixels) {
      failure =
          new MediaException(
              MediaException.Kind.LIMIT,
              "it has a picture of more than "
                  + maxPixels
                  + " pixels; if the file is sound, raise the setting max-video-pixels");
      return AvError.NO_MEMORY;
    }
    Optional<PixelFormat> pixels = PixelFormats.of(Field.FRAME_FORMAT.getInt(frame));
    if (pixels.isEmpty() || repaints) {
      return Av.AVCODEC_DEFAULT_GET_BUFFER2.status(context, frame, flags);
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment width = NativeCalls.ints(arena, Field.FRAME_WIDTH.getInt(frame));
      MemorySegment height = NativeCalls.ints(arena, Field.FRAME_HEIGHT.getInt(frame));
      Av.AVCODEC_ALIGN_DIMENSIONS2.call(
          context,
          width.address(),
          height.address(),
          arena.allocate(MemoryLayout.sequenceLayout(POINTERS, JAVA_INT)).address());
      fill(
          frame,
          pixels.get(),
          Math.ceilDiv(width.get(JAVA_INT, 0), ALIGNMENT_PIXELS) * ALIGNMENT_PIXELS,
          height.get(JAVA_INT, 0));
      return 0;
    } catch (RuntimeException e) {
      failure = e;
      return AvError.NO_MEMORY;
    }
  }

  private void fill(long frame, PixelFormat pixels, int paddedWidth, int paddedHeight) {
    long[] offsets = new long[pixels.planeCount() + 1];
    for (int plane = 0; plane < pixels.planeCount(); plane++) {
      // Vector code reads a little past each plane.
      offsets[plane + 1] =
          offsets[plane]
              + (long) pixels.rowBytes(plane, paddedWidth) * pixels.rows(plane, paddedHeight)
              + 2 * ALIGNMENT_BYTES;
    }
    Block block = pool.allocate(offsets[pixels.planeCount()]);
    for (int plane = 0; plane < pixels.planeCount(); plane++) {
      Pictures.setPlane(
          frame,
          plane,
          block.memory().address() + offsets[plane],
          pixels.rowBytes(plane, paddedWidth));
    }
    Field.FRAME_EXTENDED_DATA.set(frame, Field.FRAME_DATA.in(frame));
    Field.FRAME_BUF.set(frame, SharedBuffers.wrap(block, /* readOnly= */ false));
  }

  /** Call this after the decoder is closed. */
  @Override
  public void close() {
    ALLOCATORS.remove(opaque);
  }
}
