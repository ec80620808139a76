package dev.cordon.omx.il;

import dev.cordon.media.BlockPool;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/** Planar or semi-planar YUV 4:2:0, with the port's stride, slice height and crop. */
final class PictureOutput implements Output {
  private static final int OUTPUT_CROP = 0x0700000F;

  private final BlockPool pool;
  private final MediaFormat stream;
  private MediaFormat format;
  private int strideBytes;
  private int sliceRows;
  private int left;
  private int top;

  PictureOutput(MediaFormat stream, BlockPool pool) {
    this.pool = pool;
    this.stream = stream;
    this.format = stream;
  }

  @Override
  public MediaFormat format() {
    return format;
  }

  @Override
  public void readSettings(Handle handle, Port port) {
    Structs.Struct definition = port.definition();
    // OMX_COLOR_FORMATTYPE's numbers are Android's.
    PixelFormat pixels =
        switch (definition.getInt("eColorFormat")) {
          case 19, 20 -> PixelFormat.I420;
          case 21, 39 -> PixelFormat.NV12;
          default ->
              throw MediaException.unsupported(
                  "the component gives the colour format "
                      + definition.getInt("eColorFormat")
                      + ", and not linear YUV 4:2:0");
        };
    int width = definition.getInt("nFrameWidth");
    int height = definition.getInt("nFrameHeight");
    strideBytes = Math.max(width, definition.getInt("nStride"));
    sliceRows = Math.max(height, definition.getInt("nSliceHeight"));
    Structs.Struct crop = handle.structs.rectangle.create().set("nPortIndex", port.index);
    if (handle.attempt("GetConfig", OUTPUT_CROP, crop) != 0 || crop.get("nWidth") == 0) {
      crop.set("nLeft", 0).set("nTop", 0).set("nWidth", width).set("nHeight", height);
    }
    left = crop.getInt("nLeft");
    top = crop.getInt("nTop");
    format =
        MediaFormat.rawVideo(pixels, crop.getInt("nWidth"), crop.getInt("nHeight"))
            .with(ColorAspects.of(stream).toFormat());
  }

  @Override
  public void take(MemorySegment data, long timeUs, Consumer<Frame> frames) {
    try (VideoFrame frame = VideoFrame.allocate(pool, format, timeUs, 0)) {
      PixelFormat pixels = frame.pixelFormat();
      long planeOffset = 0;
      for (int index = 0; index < pixels.planeCount(); index++) {
        Plane target = frame.plane(index);
        long stride = pixels.rowBytes(index, strideBytes);
        long first = planeOffset + pixels.rows(index, top) * stride + pixels.rowBytes(index, left);
        for (int row = 0; row < target.rows(); row++) {
          target.row(row).copyFrom(data.asSlice(first + row * stride, target.rowBytes()));
        }
        planeOffset += stride * pixels.rows(index, sliceRows);
      }
      frames.accept(frame.retain());
    }
  }
}
