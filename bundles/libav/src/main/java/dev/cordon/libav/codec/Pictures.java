package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.libav.mapping.PixelFamily;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.Block;
import dev.cordon.media.BlockPool;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Translates between {@code AVFrame}s and {@link VideoFrame}s, without a copy where it can. */
public final class Pictures {
  private final BlockPool pool;
  private MediaFormat lastFormat = MediaFormat.EMPTY;
  private @Nullable Look lastLook;

  private record Look(PixelFormat pixels, PictureFields.Picture picture, MediaFormat entries) {}

  public Pictures(BlockPool pool) {
    this.pool = pool;
  }

  /** Returns whether an {@code AVFrame} lies in memory as {@code pixels} does. */
  static boolean isLaidOutAs(long avFrame, PixelFormat pixels) {
    return PixelFormats.of(Field.FRAME_FORMAT.getInt(avFrame))
        .equals(Optional.of(pixels == PixelFormat.YV12 ? PixelFormat.I420 : pixels));
  }

  /**
   * Returns a frame of a picture that {@link #isLaidOutAs} {@code pixels}, with more entries in its
   * format.
   */
  public VideoFrame toFrame(
      long avFrame, PixelFormat pixels, MediaFormat entries, long timeUs, long durationUs) {
    Look look = new Look(pixels, PictureFields.OF_FRAME.read(avFrame), entries);
    if (!look.equals(lastLook)) {
      lastLook = look;
      lastFormat =
          MediaFormat.rawVideo(pixels, look.picture.width(), look.picture.height())
              .with(look.picture.toFormat())
              .with(entries);
    }
    Optional<Block> shared = SharedBuffers.unwrap(Field.FRAME_BUF.get(avFrame));
    if (shared.isEmpty() || stride(avFrame, 0) < 0) {
      return copy(avFrame, VideoFrame.allocate(pool, lastFormat, timeUs, durationUs));
    }
    List<VideoFrame.PlaneLayout> layout = new ArrayList<>();
    for (int plane = 0; plane < pixels.planeCount(); plane++) {
      int index = PixelFormats.planeIndex(pixels, plane);
      layout.add(
          new VideoFrame.PlaneLayout(
              data(avFrame, index) - shared.get().memory().address(), stride(avFrame, index)));
    }
    return new VideoFrame(lastFormat, shared.get().retain(), layout, timeUs, durationUs);
  }

  private static VideoFrame copy(long avFrame, VideoFrame frame) {
    for (int plane = 0; plane < frame.pixelFormat().planeCount(); plane++) {
      int index = PixelFormats.planeIndex(frame.pixelFormat(), plane);
      Plane target = frame.plane(plane);
      for (int row = 0; row < target.rows(); row++) {
        target
            .row(row)
            .copyFrom(
                Memory.at(
                    data(avFrame, index) + (long) row * stride(avFrame, index), target.rowBytes()));
      }
    }
    return frame;
  }

  /** Makes an {@code AVFrame} refer to a frame's memory, for as long as FFmpeg keeps it. */
  public static void wrap(VideoFrame frame, long avFrame) {
    Av.AV_FRAME_UNREF.call(avFrame);
    Field.FRAME_FORMAT.setInt(avFrame, PixelFormats.code(frame.pixelFormat()));
    PictureFields.OF_FRAME.write(avFrame, PictureFields.Picture.of(frame.format()));
    int fieldOrder = frame.format().get(Keys.FIELD_ORDER, 0);
    Field.FRAME_FLAGS.setInt(
        avFrame,
        (fieldOrder == 0 ? 0 : AvConstants.AV_FRAME_FLAG_INTERLACED)
            | (fieldOrder == 1 ? AvConstants.AV_FRAME_FLAG_TOP_FIELD_FIRST : 0));
    for (int plane = 0; plane < frame.pixelFormat().planeCount(); plane++) {
      Plane source = frame.plane(plane);
      setPlane(
          avFrame,
          PixelFormats.planeIndex(frame.pixelFormat(), plane),
          source.data().address(),
          source.strideBytes());
    }
    Field.FRAME_BUF.set(avFrame, SharedBuffers.wrap(frame.block().retain(), /* readOnly= */ true));
  }

  /** Gives YUV that states no matrix the one that players assume. FFmpeg would take BT.601. */
  public static void assumeMatrix(long avFrame) {
    PictureFields.Picture picture = PictureFields.OF_FRAME.read(avFrame);
    if (picture.colors().matrix() == ColorAspects.UNSPECIFIED
        && !PixelFamily.of(Field.FRAME_FORMAT.getInt(avFrame)).isRgb()) {
      Field.FRAME_COLORSPACE.setInt(
          avFrame, picture.colors().assumedFor(picture.width(), picture.height()).matrix());
    }
  }

  /** Returns whether every pixel of an {@code AVFrame} of RGBA, of 16 bits or 8, is opaque. */
  public static boolean isOpaque(long avFrame, boolean deep) {
    int rowBytes = Field.FRAME_WIDTH.getInt(avFrame) * (deep ? 8 : 4);
    long[] words = new long[Math.ceilDiv(rowBytes, Long.BYTES)];
    Arrays.fill(words, -1);
    long common = -1;
    for (long y = 0; y < Field.FRAME_HEIGHT.getInt(avFrame); y++) {
      MemorySegment.ofArray(words)
          .copyFrom(Memory.at(data(avFrame, 0) + y * stride(avFrame, 0), rowBytes));
      for (long word : words) {
        common &= word;
      }
    }
    long alphaBits = deep ? 0xFFFF_0000_0000_0000L : 0xFF00_0000_FF00_0000L;
    return (common & alphaBits) == alphaBits;
  }

  static void setPlane(long avFrame, int index, long address, int strideBytes) {
    Field.FRAME_DATA.set(avFrame + (long) index * Long.BYTES, address);
    Field.FRAME_LINESIZE.setInt(avFrame + (long) index * Integer.BYTES, strideBytes);
  }

  private static long data(long avFrame, int index) {
    return Field.FRAME_DATA.get(avFrame + (long) index * Long.BYTES);
  }

  private static int stride(long avFrame, int index) {
    return Field.FRAME_LINESIZE.getInt(avFrame + (long) index * Integer.BYTES);
  }
}
