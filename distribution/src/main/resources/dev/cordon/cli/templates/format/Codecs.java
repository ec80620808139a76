package __package__;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Bytes;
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
  /** A media type of our own: the upper byte of each sample. */
  static final String TYPE = "audio/x-__vendor__-pcm8";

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
          samples.putShort((short) (codes.get(at) << Byte.SIZE));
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

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    MediaFormat stream = format.only(Keys.MIME, Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT);
    return new CodecComponent<>() {
      @Override
      public MediaFormat outputFormat() {
        return stream;
      }

      @Override
      public void process(Frame input, Consumer<Packet> output) {
        if (!(input instanceof AudioFrame sound)
            || !rawFormatOf(sound.format()).equals(rawFormatOf(stream))) {
          throw MediaException.unsupported(name + " was not created for " + input.format());
        }
        ByteBuffer samples = sound.asBuffer();
        int sampleBytes = sound.encoding().sampleBytes();
        byte[] codes = new byte[sound.sampleCount() * sound.channelCount()];
        for (int at = 0; at < codes.length; at++) {
          codes[at] =
              sound.encoding() == PcmEncoding.F32
                  ? (byte) Math.clamp(128 * samples.getFloat(at * sampleBytes), -128, 127)
                  : samples.get((at + 1) * sampleBytes - 1);
        }
        output.accept(packet(Bytes.copyOf(codes), sound.timeUs(), sound.durationUs()));
      }
    };
  }

  static Packet packet(Bytes codes, long timeUs, long durationUs) {
    return new Packet(0, codes, timeUs, timeUs, durationUs, Packet.KEY_FRAME, MediaFormat.EMPTY);
  }
}
