package dev.cordon.itests.wired;

import dev.cordon.itests.maths.MuLaw;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** A mu-law decoder that leaves its arithmetic to a library bundle. */
public final class WiredDecoder implements BundleActivator, CodecFactory {
  @Override
  public void start(BundleContext context) {
    context.registerService(CodecFactory.class, this, null);
  }

  @Override
  public void stop(BundleContext context) {}

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    int channels = format.require(Keys.CHANNEL_COUNT);
    MediaFormat raw =
        MediaFormat.rawAudio(PcmEncoding.S16, format.require(Keys.SAMPLE_RATE), channels);
    return new CodecComponent<>() {
      @Override
      public MediaFormat outputFormat() {
        return raw;
      }

      @Override
      public void process(Packet input, Consumer<Frame> output) {
        byte[] codes = input.data().toArray();
        AudioFrame frame =
            AudioFrame.allocate(context.blockPool(), raw, codes.length / channels, input.timeUs());
        ByteBuffer samples = frame.asBuffer();
        for (byte code : codes) {
          samples.putShort(MuLaw.expand(code));
        }
        output.accept(frame);
      }
    };
  }
}
