package dev.cordon.omx.il;

import static java.util.Objects.requireNonNull;

import dev.cordon.libav.Libav;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.WorkContext;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** Offers one core's decoders. */
public final class OmxCodecs implements CodecFactory {
  private final BundleContext vendor;
  private @Nullable Core core;

  public OmxCodecs(BundleContext vendor) {
    this.vendor = vendor;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    BundleContext own = requireNonNull(FrameworkUtil.getBundle(OmxCodecs.class)).getBundleContext();
    Libav libav = own.getService(own.getServiceReference(Libav.class));
    return format.isAudio()
        ? libav.hostAudioDecoder(
            stream ->
                new OmxDecoder(
                    core(), name, stream, new SoundOutput(stream, context.blockPool()), context),
            format,
            context)
        : libav.hostVideoDecoder(
            () ->
                new OmxDecoder(
                    core(), name, format, new PictureOutput(format, context.blockPool()), context),
            format,
            context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    throw MediaException.unsupported("the OpenMAX IL adapter runs only decoders");
  }

  private synchronized Core core() {
    if (core == null) {
      core = Core.load(vendor);
    }
    return core;
  }
}
