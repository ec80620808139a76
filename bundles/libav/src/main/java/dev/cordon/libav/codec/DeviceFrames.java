package dev.cordon.libav.codec;

import dev.cordon.libav.Device;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;

/** Pictures on a device, and their way there and back. */
final class DeviceFrames implements AutoCloseable {
  private final Device device;
  private final long pool;
  private final long avFrame;

  /** Makes the pool of an encoder's input, whose coded pixel format is NV12 or P010. */
  DeviceFrames(Device device, MediaFormat format) {
    this.device = device;
    pool = Av.AV_HWFRAME_CTX_ALLOC.allocate(device.reference());
    long frames = Field.BUFFER_DATA.get(pool);
    Field.FRAMES_FORMAT.setInt(frames, device.pixelFormat());
    Field.FRAMES_SW_FORMAT.setInt(
        frames, PixelFormats.code(PixelFormat.labelled(format.require(Keys.CODED_PIXEL_FORMAT))));
    Field.FRAMES_WIDTH.setInt(frames, format.require(Keys.WIDTH));
    Field.FRAMES_HEIGHT.setInt(frames, format.require(Keys.HEIGHT));
    int status = Av.AV_HWFRAME_CTX_INIT.status(pool);
    if (status < 0) {
      Av.AV_BUFFER_UNREF.free(pool);
      throw AvError.toException(
          status,
          MediaException.Kind.UNSUPPORTED,
          "the device can't hold pictures of this size and depth");
    }
    avFrame = Av.AV_FRAME_ALLOC.allocate();
  }

  /** Has an {@code AVCodecContext} that is not open yet take these. */
  void attachTo(long context) {
    Field.CONTEXT_PIX_FMT.setInt(context, device.pixelFormat());
    Field.CONTEXT_HW_FRAMES_CTX.set(context, Av.AV_BUFFER_REF.allocate(pool));
  }

  /** Returns a copy of a picture on the device, which is valid until the next call. */
  long upload(long picture) {
    Av.AV_FRAME_UNREF.call(avFrame);
    check(Av.AV_HWFRAME_GET_BUFFER.status(pool, avFrame, 0), "has no room for a picture");
    transfer(avFrame, picture, "did not take a picture");
    return avFrame;
  }

  /** Replaces a picture on a device with a copy in memory. */
  static void download(long picture) {
    long copy = Av.AV_FRAME_ALLOC.allocate();
    try {
      transfer(copy, picture, "did not hand back a picture");
      // On a device, FFmpeg crops only the right and the bottom.
      Av.AV_FRAME_APPLY_CROPPING.checked(copy, AvConstants.AV_FRAME_CROP_UNALIGNED);
      Av.AV_FRAME_UNREF.call(picture);
      Av.AV_FRAME_MOVE_REF.call(picture, copy);
    } finally {
      Av.AV_FRAME_FREE.free(copy);
    }
  }

  private static void transfer(long target, long source, String failure) {
    check(Av.AV_HWFRAME_TRANSFER_DATA.status(target, source, 0), failure);
    Av.AV_FRAME_COPY_PROPS.checked(target, source);
  }

  /** The fault is the device's whatever FFmpeg calls it, and neither the file's nor a limit's. */
  private static void check(int status, String failure) {
    if (status < 0) {
      throw MediaException.unsupported("the device " + failure);
    }
  }

  @Override
  public void close() {
    Av.AV_FRAME_FREE.free(avFrame);
    Av.AV_BUFFER_UNREF.free(pool);
  }
}
