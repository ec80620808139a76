package __package__;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** Creates the codecs that media_codecs.xml declares. */
@Component
@RunsInWorker
public final class Codecs implements CodecFactory {
  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    if (PcmEncoding.of(format) != PcmEncoding.S16) {
      // Cordon then tries the next decoder.
      throw MediaException.unsupported(name + " gives only 16 bits");
    }
    return new CodecComponent<>() {
      private MediaFormat raw = rawFormatOf(format);

      @Override
      public MediaFormat outputFormat() {
        return raw;
      }

      @Override
      public void process(Packet input, Consumer<Frame> output) {
        if (input.extras().has(Keys.MIME)) {
          raw = rawFormatOf(input.extras());
        }
        int sampleCount = input.data().size() / raw.require(Keys.CHANNEL_COUNT);
        // The frame lies in shared memory, so it reaches the application without a copy.
        AudioFrame frame = AudioFrame.allocate(context.blockPool(), raw, sampleCount, input.timeUs());
        ByteBuffer codes = input.data().asBuffer();
        ByteBuffer samples = frame.asBuffer();
        for (int at = 0; at < sampleCount * frame.channelCount(); at++) {
          samples.putShort(MuLaw.expand(codes.get(at)));
        }
        output.accept(frame);
      }

      // A codec that holds something back also overrides drain, flush and close.
    };
  }

  private static MediaFormat rawFormatOf(MediaFormat stream) {
    return MediaFormat.rawAudio(
        PcmEncoding.S16, stream.require(Keys.SAMPLE_RATE), stream.require(Keys.CHANNEL_COUNT));
  }
}
