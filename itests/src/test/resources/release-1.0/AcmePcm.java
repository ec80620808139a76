package com.acme.pcm;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Block;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.WorkContext;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** A decoder of 16-bit PCM that implements a provider type of each package. */
public final class AcmePcm implements BundleActivator, CodecFactory {
  private record Wrapper(WorkContext inner) implements WorkContext, BlockPool {
    @Override
    public Block allocate(long sizeBytes) {
      return inner.blockPool().allocate(sizeBytes);
    }

    @Override
    public BlockPool blockPool() {
      return this;
    }

    @Override
    public int threadCount() {
      return inner.threadCount();
    }

    @Override
    public List<Path> devices() {
      return inner.devices();
    }

    @Override
    public void warn(String message) {
      inner.warn(message);
    }
  }

  @Override
  public void start(BundleContext context) {
    context.registerService(CodecFactory.class, this, null);
  }

  @Override
  public void stop(BundleContext context) {}

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    if (!format.get(Keys.CODED_SAMPLE_FORMAT, "s16le").equals("s16le")
        || PcmEncoding.of(format) != PcmEncoding.S16) {
      // Cordon tries the next decoder.
      throw MediaException.unsupported("Acme decodes only 16 bits");
    }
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
        int sampleCount = input.data().size() / Short.BYTES / channels;
        AudioFrame frame =
            AudioFrame.allocate(new Wrapper(context).blockPool(), raw, sampleCount, input.timeUs());
        frame.samples().copyFrom(input.data().asSegment().asSlice(0, frame.sizeBytes()));
        output.accept(frame);
      }
    };
  }
}
