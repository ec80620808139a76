package dev.cordon.pcm;

import dev.cordon.libav.Libav;
import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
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

/** Converts between raw frames and a container's samples, with FFmpeg. */
@Component
@RunsInWorker
public final class PcmCodecs implements CodecFactory {

  private final Libav libav;

  @Activate
  public PcmCodecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return format.get(Keys.CODED_SAMPLE_FORMAT, "").equals(CodecNames.HALF_FLOAT)
        ? libav.hostAudioDecoder(stream -> new HalfFloatDecoder(stream, context), format, context)
        : libav.openDecoder(CodecNames.of(format), format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    String sampleFormat =
        switch (format.type().equals(MediaTypes.AUDIO_RAW)
            ? PcmEncoding.of(format)
            : PcmEncoding.S16) {
          case S16 -> "s16";
          case S24, S32 -> "s32";
          case F32 -> "flt";
        };
    MediaFormat stored = format.without(Keys.CODED_SAMPLE_FORMAT, Keys.BITS_PER_SAMPLE);
    return libav.openAudioEncoder(CodecNames.of(stored), sampleFormat, Map.of(), stored);
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(libav.engine());
  }
}
