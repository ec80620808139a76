package dev.cordon.av1.dav1d;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.util.Objects.requireNonNull;

import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Callback;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Opaques;
import dev.cordon.media.Block;
import dev.cordon.media.BlockPool;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@code Dav1dPicAllocator}: dav1d decodes straight into shared memory. */
final class SharedPictures implements AutoCloseable {
  private static final int SEQUENCE_HEADER = 0;
  private static final int DATA = 16;
  private static final int STRIDE = 40;
  private static final int WIDTH = 56;
  private static final int HEIGHT = 60;
  private static final int LAYOUT = 64;
  private static final int BIT_DEPTH = 68;
  private static final int TIMESTAMP = 72;
  private static final int HEADER_PRIMARIES = 16;
  private static final int HEADER_TRANSFER = 20;
  private static final int HEADER_MATRIX = 24;

  private static final List<String> LAYOUTS = List.of("gray", "i420", "i422", "i444");
  private static final int ALIGNMENT_PIXELS = 128;
  private static final int ALIGNMENT_BYTES = 64;

  /** Rows that lie a multiple of this apart compete for the same lines of the cache. */
  private static final int ALIASING_BYTES = 1024;

  private static final Opaques<SharedPictures> ALL = new Opaques<>();
  private static final long ALLOCATE =
      Callback.pointerTo((picture, cookie, unused) -> ALL.get(cookie).allocate(picture));
  private static final long RELEASE =
      Callback.pointerTo((picture, cookie, unused) -> ALL.get(cookie).release(picture));

  private final BlockPool pool;
  private final int rangeOffset;
  private final int maxPixels;
  private final long cookie;
  private final Map<Long, Block> blocksByAddress = new ConcurrentHashMap<>();
  private volatile @Nullable RuntimeException failure;

  SharedPictures(BlockPool pool, Dav1d dav1d, int maxPixels) {
    this.maxPixels = maxPixels;
    this.pool = pool;
    this.rangeOffset = dav1d.rangeOffset();
    this.cookie = ALL.add(this);
  }

  void install(long allocator) {
    Memory.set(allocator, cookie);
    Memory.set(allocator + Long.BYTES, ALLOCATE);
    Memory.set(allocator + 2 * Long.BYTES, RELEASE);
  }

  /** Throws what went wrong in a callback, if anything did. */
  void check() {
    RuntimeException cause = failure;
    if (cause != null) {
      throw cause;
    }
  }

  private long allocate(long picture) {
    try {
      if ((long) Memory.getInt(picture + WIDTH) * Memory.getInt(picture + HEIGHT) > maxPixels) {
        throw new MediaException(
            MediaException.Kind.LIMIT,
            "it has a picture of more than "
                + maxPixels
                + " pixels; if the file is sound, raise the setting max-video-pixels");
      }
      PixelFormat pixels = pixelsOf(picture, false);
      int width = Math.ceilDiv(Memory.getInt(picture + WIDTH), ALIGNMENT_PIXELS) * ALIGNMENT_PIXELS;
      int height =
          Math.ceilDiv(Memory.getInt(picture + HEIGHT), ALIGNMENT_PIXELS) * ALIGNMENT_PIXELS;
      long[] offsets = new long[pixels.planeCount() + 1];
      for (int plane = 0; plane < pixels.planeCount(); plane++) {
        long rowBytes = pixels.rowBytes(plane, width);
        long strideBytes = rowBytes + (rowBytes % ALIASING_BYTES == 0 ? ALIGNMENT_BYTES : 0);
        Memory.set(strideOf(picture, plane), strideBytes);
        offsets[plane + 1] = offsets[plane] + strideBytes * pixels.rows(plane, height);
      }
      Block block = pool.allocate(offsets[pixels.planeCount()] + ALIGNMENT_BYTES);
      for (int plane = 0; plane < pixels.planeCount(); plane++) {
        Memory.set(dataOf(picture, plane), block.memory().address() + offsets[plane]);
      }
      blocksByAddress.put(block.memory().address(), block);
      return 0;
    } catch (RuntimeException e) {
      failure = e;
      return AvError.NO_MEMORY;
    }
  }

  private long release(long picture) {
    Optional.ofNullable(blocksByAddress.remove(Memory.get(dataOf(picture, 0))))
        .ifPresent(Block::close);
    return 0;
  }

  /** Returns a frame on a picture's own memory. */
  VideoFrame toFrame(long picture) {
    long header = Memory.get(picture + SEQUENCE_HEADER);
    boolean fullRange = Memory.at(header + rangeOffset, 1).get(JAVA_BYTE, 0) != 0;
    ColorAspects colors =
        new ColorAspects(
            Memory.getInt(header + HEADER_PRIMARIES),
            Memory.getInt(header + HEADER_TRANSFER),
            Memory.getInt(header + HEADER_MATRIX),
            fullRange ? ColorAspects.RANGE_FULL : ColorAspects.RANGE_LIMITED);
    PixelFormat pixels = pixelsOf(picture, colors.matrix() == 0);
    long start = Memory.get(dataOf(picture, 0));
    List<VideoFrame.PlaneLayout> layout =
        IntStream.range(0, pixels.planeCount())
            .mapToObj(
                plane ->
                    new VideoFrame.PlaneLayout(
                        Memory.get(dataOf(picture, plane)) - start,
                        (int) Memory.get(strideOf(picture, plane))))
            .toList();
    return new VideoFrame(
        MediaFormat.rawVideo(
                pixels, Memory.getInt(picture + WIDTH), Memory.getInt(picture + HEIGHT))
            .with(colors.toFormat()),
        requireNonNull(blocksByAddress.get(start)).retain(),
        layout,
        Memory.get(picture + TIMESTAMP),
        0);
  }

  private static PixelFormat pixelsOf(long picture, boolean isRgb) {
    String layout = LAYOUTS.get(Memory.getInt(picture + LAYOUT));
    int bitDepth = Memory.getInt(picture + BIT_DEPTH);
    return PixelFormat.labelled(
        (isRgb && layout.equals("i444") ? "gbr" : layout)
            + (bitDepth > Byte.SIZE ? "p" + bitDepth : ""));
  }

  private static long dataOf(long picture, int plane) {
    return picture + DATA + (long) plane * Long.BYTES;
  }

  /** Both chroma planes have one stride. */
  private static long strideOf(long picture, int plane) {
    return picture + STRIDE + (plane == 0 ? 0 : Long.BYTES);
  }

  /** Call this after the decoder is closed. */
  @Override
  public void close() {
    ALL.remove(cookie);
  }
}
