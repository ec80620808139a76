package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.Block;
import dev.cordon.media.BlockPool;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.MediaException;
import dev.cordon.media.PixelFormat;

/**
 * Converts 4:2:0 to RGB on the scaler's vector path, straight into shared memory. That path repeats
 * each chroma sample where the accurate one interpolates.
 */
final class RgbConverter implements AutoCloseable {
  /** It writes this many pixels at a time, so a row has room for whole runs of them. */
  private static final int RUN_PIXELS = 16;

  private static final int SPARE_BYTES = 64;

  private final BlockPool pool;
  private final long scaler = Av.SWS_ALLOC_CONTEXT.allocate();
  private final long result = Av.AV_FRAME_ALLOC.allocate();

  RgbConverter(BlockPool pool) {
    this.pool = pool;
  }

  /** The vector path takes no odd size, and would mix the fields of an interlaced picture. */
  static boolean takes(long avFrame, PixelFormat pixels) {
    return (pixels == PixelFormat.RGB || pixels == PixelFormat.RGBA)
        && Pictures.isLaidOutAs(avFrame, PixelFormat.I420)
        && (Field.FRAME_WIDTH.getInt(avFrame) | Field.FRAME_HEIGHT.getInt(avFrame)) % 2 == 0
        && (Field.FRAME_FLAGS.getInt(avFrame) & AvConstants.AV_FRAME_FLAG_INTERLACED) == 0;
  }

  /** Replaces the picture in an {@code AVFrame}. */
  void convert(long avFrame, PixelFormat pixels) {
    Pictures.assumeMatrix(avFrame);
    PictureFields.Picture picture = PictureFields.OF_FRAME.read(avFrame);
    ColorAspects colors = picture.colors();
    Av.AV_FRAME_UNREF.call(result);
    Av.AV_FRAME_COPY_PROPS.checked(result, avFrame);
    Field.FRAME_FORMAT.setInt(result, PixelFormats.code(pixels));
    PictureFields.OF_FRAME.write(
        result,
        new PictureFields.Picture(
            picture.width(),
            picture.height(),
            picture.aspect(),
            new ColorAspects(colors.primaries(), colors.transfer(), 0, ColorAspects.RANGE_FULL)));
    int strideBytes = pixels.rowBytes(0, Math.ceilDiv(picture.width(), RUN_PIXELS) * RUN_PIXELS);
    Block block = pool.allocate((long) strideBytes * picture.height() + SPARE_BYTES);
    Pictures.setPlane(result, 0, block.memory().address(), strideBytes);
    Field.FRAME_BUF.set(result, SharedBuffers.wrap(block, /* readOnly= */ false));
    AvError.check(
        Av.SWS_SCALE_FRAME.status(scaler, result, avFrame),
        MediaException.Kind.UNSUPPORTED,
        "a picture can't be converted");
    Av.AV_FRAME_UNREF.call(avFrame);
    Av.AV_FRAME_MOVE_REF.call(avFrame, result);
  }

  @Override
  public void close() {
    Av.AV_FRAME_FREE.free(result);
    Av.SWS_FREE_CONTEXT.free(scaler);
  }
}
