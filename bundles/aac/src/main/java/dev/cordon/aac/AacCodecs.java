package dev.cordon.aac;

import dev.cordon.aac.syntax.AudioConfig;
import dev.cordon.libav.Libav;
import dev.cordon.libav.Speakers;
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
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes AAC, and encodes AAC-LC, with FFmpeg. */
@Component
@RunsInWorker
public final class AacCodecs implements CodecFactory {

  private static final int DEFAULT_BITRATE_PER_CHANNEL = 64_000;

  private final Libav libav;

  @Activate
  public AacCodecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.hostAudioDecoder(
        stream -> AacDecoder.open(libav, stream, context), format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    if (format.get(Keys.PROFILE, AudioConfig.LC) != AudioConfig.LC) {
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

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(libav.engine());
  }
}
