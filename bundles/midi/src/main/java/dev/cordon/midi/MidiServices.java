package dev.cordon.midi;

import dev.cordon.libav.Libav;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.midi.score.ScoreFormat;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import org.osgi.annotation.bundle.Header;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers the extractor of scores, and the decoder that plays them. */
@Component
@Header(name = "Cordon-First-Bytes", value = MidiServices.MAY_BE_SCORE)
@RunsInWorker
public final class MidiServices implements ExtractorFactory, CodecFactory {
  /** Some scores are plain text, so this only rules out the commonest other files. */
  static final String MAY_BE_SCORE =
      "(?!\\x00\\x00..ftyp|\\x1AE\\xDF\\xA3|\\xFF\\xD8|\\x89PNG|OggS\\x00|RIFF....(WAVE|WEBP))";

  private static final int HEAD_BYTES = 4096;

  /** A score is read whole, and its instruments cross to the host in one message. */
  private static final int MAX_FILE_MIB = 48;

  private final Libav libav;

  @Activate
  public MidiServices(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public Optional<Extractor> open(ByteSource source, WorkContext context) {
    return ScoreFormat.recognize(read(source, HEAD_BYTES))
        .map(
            format -> {
              context.acceptedFormats().require(format.container());
              byte[] file = read(source, (MAX_FILE_MIB << 20) + 1);
              if (file.length > MAX_FILE_MIB << 20) {
                throw new MediaException(
                    MediaException.Kind.LIMIT,
                    "a score may have up to "
                        + MAX_FILE_MIB
                        + " MiB; save it with fewer instruments");
              }
              return new ScoreExtractor(format.container(), format.read(file, context::warn));
            });
  }

  private static byte[] read(ByteSource source, int maxBytes) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] buffer = new byte[Math.min(maxBytes, 64 * 1024)];
    for (int count = -1; count != 0 && all.size() < maxBytes; all.write(buffer, 0, count)) {
      count = source.read(all.size(), MemorySegment.ofArray(buffer));
    }
    return all.toByteArray();
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.hostAudioDecoder(stream -> new MidiDecoder(stream, context), format, context);
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of("the JDK's synthesizer");
  }
}
