package dev.cordon.itests.standin;

import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.WorkContext;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Starts the stand-in for a vendor's bundle. Its {@code Stand-In} header lists how it behaves. */
public final class StandInActivator implements BundleActivator, CodecFactory {
  private BundleContext bundleContext;
  private Set<String> traits;

  @Override
  public void start(BundleContext context) {
    bundleContext = context;
    traits = Set.of(context.getBundle().getHeaders().get("Stand-In").split(",", -1));
    context.registerService(CodecFactory.class, this, null);
  }

  @Override
  public void stop(BundleContext context) {}

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    if (traits.contains("absent")
        || (traits.contains("picky") && format.get(Keys.WIDTH, 0) == 480)) {
      throw MediaException.unsupported("the stand-in declines");
    }
    if (traits.contains("device")) {
      openDevice(context.devices());
    }
    // Whatever else it is asked for, it decodes as H.264.
    String engine = format.type().equals(MediaTypes.VIDEO_VP9) ? "vp9" : "h264";
    return new StandInDecoder(engine(engine, format, context), traits, context.blockPool());
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    return new CodecComponent<>() {
      @Override
      public MediaFormat outputFormat() {
        return format.with(Keys.CODED_SAMPLE_FORMAT, "s16le");
      }

      @Override
      public void process(Frame input, Consumer<Packet> output) {
        byte[] samples =
            traits.contains("silent") ? new byte[(int) input.sizeBytes()] : input.toByteArray();
        output.accept(Packet.of(Bytes.copyOf(samples), input.timeUs(), Packet.KEY_FRAME));
      }
    };
  }

  private static void openDevice(List<Path> devices) {
    try {
      FileChannel.open(devices.getFirst(), StandardOpenOption.READ, StandardOpenOption.WRITE)
          .close();
    } catch (IOException | NoSuchElementException e) {
      throw MediaException.unsupported("the stand-in's device does not open: " + e);
    }
  }

  /** By reflection, which keeps FFmpeg's bundle off the tests' class path. */
  @SuppressWarnings("unchecked")
  private CodecComponent<Packet, Frame> engine(
      String name, MediaFormat format, WorkContext context) {
    try {
      Class<?> libav = bundleContext.getBundle().loadClass("dev.cordon.libav.Libav");
      Object service = bundleContext.getService(bundleContext.getServiceReference(libav));
      return (CodecComponent<Packet, Frame>)
          libav
              .getMethod("openDecoder", String.class, MediaFormat.class, WorkContext.class)
              .invoke(service, name, format, context);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
