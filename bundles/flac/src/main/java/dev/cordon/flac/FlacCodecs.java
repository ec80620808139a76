package dev.cordon.flac;

import dev.cordon.libav.Libav;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes and encodes FLAC with FFmpeg. Input of more than 16 bits is kept at 24. */
@Component
@RunsInWorker
public final class FlacCodecs implements CodecFactory {
  private static final int DEFAULT_LEVEL = 5;

  private final Libav libav;

  @Activate
  public FlacCodecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder("flac", format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    boolean deep = PcmEncoding.of(format) != PcmEncoding.S16;
    Map<String, String> options =
        Map.of(
            "compression_level",
            Integer.toString(format.get(Keys.FLAC_COMPRESSION_LEVEL, DEFAULT_LEVEL)));
    return libav.openAudioEncoder(
        "flac", deep ? "s32" : "s16", options, format.with(Keys.BITS_PER_SAMPLE, deep ? 24 : 16));
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(libav.engine());
  }
}
