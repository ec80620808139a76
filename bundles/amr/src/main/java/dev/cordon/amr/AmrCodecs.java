package dev.cordon.amr;

import dev.cordon.libav.Libav;
import dev.cordon.libav.Speakers;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Decodes and encodes AMR-NB and AMR-WB. FFmpeg's own decoders lack comfort noise; OpenCORE's have
 * it.
 */
@Component
@RunsInWorker
public final class AmrCodecs implements CodecFactory {
  /** The bits a second of each mode (3GPP TS 26.071 and 26.171). */
  private static final List<Integer> NARROW_MODES =
      List.of(4750, 5150, 5900, 6700, 7400, 7950, 10_200, 12_200);

  private static final List<Integer> WIDE_MODES =
      List.of(6600, 8850, 12_650, 14_250, 15_850, 18_250, 19_850, 23_050, 23_850);

  private final Libav libav;

  @Activate
  public AmrCodecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder(
        isWide(format) ? "libopencore_amrwb" : "libopencore_amrnb", format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    List<Integer> modes = isWide(format) ? WIDE_MODES : NARROW_MODES;
    int bitrate = format.get(Keys.BITRATE, modes.getLast());
    if (!modes.contains(bitrate)) {
      throw MediaException.unsupported(
          "AMR has no mode of " + bitrate + " bits a second; use one of " + modes);
    }
    return libav.openAudioEncoder(
        isWide(format) ? "libvo_amrwbenc" : "libopencore_amrnb",
        "s16",
        Map.of(),
        Speakers.assign(format, Speakers.MPEG).with(Keys.BITRATE, bitrate));
  }

  private static boolean isWide(MediaFormat format) {
    return format.type().equals(MediaTypes.AUDIO_AMR_WB);
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of("OpenCORE and VisualOn in " + libav.engine());
  }
}
