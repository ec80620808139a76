package dev.cordon.vaapi;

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
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Runs each stream on the first render node whose driver takes it. */
@Component
@RunsInWorker
public final class VaapiCodecs implements CodecFactory {
  private final Libav libav;
  private final NativeLibraries libraries;
  private final Map<Path, Device> devices = new ConcurrentHashMap<>();

  @Activate
  public VaapiCodecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    this.libav = libav;
    this.libraries = libraries;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return onFirstDevice(
        context,
        device -> {
          driverOf(device).demandDecoder(format);
          return libav.openHardwareDecoder(device, format, context);
        });
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    return onFirstDevice(
        context,
        device -> {
          driverOf(device).demandEncoder(format);
          return libav.openHardwareEncoder(device, new VaapiRecipe(format), format, context);
        });
  }

  private Driver driverOf(Device device) {
    return new Driver(libraries.loadSystem("libva.so.2"), device.handle());
  }

  private static Device open(Path node) {
    try {
      return Device.open("vaapi", node.toString());
    } catch (MediaException e) {
      throw new MediaException(
          e.kind(),
          e.getMessage()
              + "; install the GPU's VA-API driver (va-driver-all on Debian), or see libva's"
              + " reason with --verbose",
          e);
    }
  }

  private <C> C onFirstDevice(WorkContext context, Function<Device, C> create) {
    libav.load();
    MediaException refusal = MediaException.unsupported("no render node was granted");
    for (Path node : context.devices()) {
      try {
        return create.apply(devices.computeIfAbsent(node, VaapiCodecs::open));
      } catch (MediaException e) {
        refusal = e;
      }
    }
    throw refusal;
  }
}
