package dev.cordon.libav.codec;

import dev.cordon.libav.Device;
import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import java.util.Map;
import java.util.Optional;

/** What a decoder does otherwise when it runs on a device. */
final class DeviceDecoding implements AutoCloseable {
  private final Device device;
  private final MediaFormat stream;
  private final Optional<PixelFormat> requested;
  private final PictureFilter planes = new PictureFilter(1);

  DeviceDecoding(Device device, MediaFormat stream) {
    this.device = device;
    this.stream = stream;
    this.requested = PixelFormat.requestedBy(stream);
  }

  /** Has an {@code AVCodecContext} that is not open yet use the device. */
  void attachTo(long context) {
    // Devices have only Constrained Baseline, and many encoders keep to it without saying so.
    if (stream.type().equals(MediaTypes.VIDEO_AVC)
        && Described.avcProfile(stream).equals("constrained-baseline")) {
      AvOptions.set(context, Map.of("hwaccel_flags", "+allow_profile_mismatch"));
    }
    Field.CONTEXT_HW_DEVICE_CTX.set(context, Av.AV_BUFFER_REF.allocate(device.reference()));
  }

  /**
   * Replaces a decoded picture with the one that software would have given. FFmpeg converts NV12
   * and P010 by other arithmetic than planes, and a stream's pixels must not change at a swap.
   */
  void fetch(long avFrame) {
    // FFmpeg would go on in software here, where the built-in decoder is the better place.
    if (Field.FRAME_FORMAT.getInt(avFrame) != device.pixelFormat()) {
      throw MediaException.unsupported("the device can't decode this " + stream.type() + " stream");
    }
    DeviceFrames.download(avFrame);
    Optional<PixelFormat> copied = PixelFormats.of(Field.FRAME_FORMAT.getInt(avFrame));
    if (!copied.equals(requested)) {
      copied.flatMap(DeviceDecoding::planarTwin).ifPresent(planar -> separate(avFrame, planar));
    }
  }

  private static Optional<PixelFormat> planarTwin(PixelFormat pixels) {
    return switch (pixels) {
      case NV12 -> Optional.of(PixelFormat.I420);
      case P010 -> Optional.of(PixelFormat.I420P10);
      default -> Optional.empty();
    };
  }

  private void separate(long avFrame, PixelFormat planar) {
    // Takes reserved colour codes out, which the filters would refuse.
    PictureFields.OF_FRAME.write(avFrame, PictureFields.OF_FRAME.read(avFrame));
    planes.apply(avFrame, "scale=flags=neighbor+accurate_rnd,format=" + PixelFormats.name(planar));
  }

  @Override
  public void close() {
    planes.close();
  }
}
