package dev.cordon.aac;

import dev.cordon.libav.Libav;
import dev.cordon.libav.Speakers;
import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes AAC, and encodes AAC-LC, with FFmpeg. */
@Component
@RunsInWorker
public final class AacCodecs implements CodecFactory {
  private static final int LOW_COMPLEXITY = 2;
  private static final int USAC = 42;
  private static final int ESCAPE = 31;
  private static final int DEFAULT_BITRATE_PER_CHANNEL = 64_000;

  private final Libav libav;

  @Activate
  public AacCodecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    // FFmpeg lacks parts of USAC, and answers some of them with loud noise in place of an error.
    if (objectType(format.get(Keys.CSD_0, Bytes.EMPTY)) == USAC) {
      throw MediaException.unsupported(
          "its sound is xHE-AAC, which Cordon doesn't decode; leave the track out, or copy it");
    }
    return libav.openDecoder(CodecNames.of(format), format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    if (format.get(Keys.PROFILE, LOW_COMPLEXITY) != LOW_COMPLEXITY) {
      throw MediaException.unsupported("the AAC encoder has no profile but LC");
    }
    int bitrate =
        format.get(Keys.BITRATE, DEFAULT_BITRATE_PER_CHANNEL * format.require(Keys.CHANNEL_COUNT));
    return libav.openAudioEncoder(
        "aac",
        "fltp",
        Map.of(),
        Speakers.assign(format, Speakers.MPEG).with(Keys.BITRATE, bitrate));
  }

  /** Reads the start of an AudioSpecificConfig (ISO/IEC 14496-3, 1.6.2.1). */
  private static int objectType(Bytes config) {
    int bits = config.size() < Short.BYTES ? 0 : config.asBuffer().getChar();
    return bits >> 11 == ESCAPE ? ESCAPE + 1 + (bits >> 5 & 0x3F) : bits >> 11;
  }
}
