package dev.cordon.nvidia;

import dev.cordon.libav.Device;
import dev.cordon.libav.Libav;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Runs streams on the first GPU that CUDA finds. */
@Component
@RunsInWorker
public final class NvidiaCodecs implements CodecFactory {
  private final Libav libav;
  private final NativeLibraries libraries;
  private @Nullable Device device;

  @Activate
  public NvidiaCodecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    this.libav = libav;
    this.libraries = libraries;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    Device gpu = device();
    new Driver(
            libraries.loadSystem("libcuda.so.1").or(libraries.loadSystem("libnvcuvid.so.1")),
            gpu.handle())
        .demandDecoder(format);
    return libav.openHardwareDecoder(gpu, format, context);
  }

  /** FFmpeg asks the driver for the format, the depth and the size as it opens an encoder. */
  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    SandboxConflict.demandNoneForEncoding();
    return libav.openHardwareEncoder(device(), new NvencRecipe(format), format, context);
  }

  private synchronized Device device() {
    if (device == null) {
      libav.load();
      try {
        device = Device.open("cuda", "0");
      } catch (MediaException e) {
        throw SandboxConflict.explain(e);
      }
    }
    return device;
  }
}
