package dev.cordon.mp3;

import dev.cordon.libav.Engine;
import dev.cordon.libav.Libav;
import dev.cordon.libav.Speakers;
import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes MP3, and the two earlier layers of MPEG audio, with FFmpeg. Encodes MP3 with LAME. */
@Component
@RunsInWorker
public final class Mp3Codecs implements CodecFactory {

  private static final int DEFAULT_BITRATE_PER_CHANNEL = 96_000;

  /** The kilobits a second that a frame can have (ISO/IEC 11172-3 and 13818-3, 2.4.2.3). */
  static final List<Integer> MPEG_1 =
      List.of(32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320);

  static final List<Integer> MPEG_2 =
      List.of(8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160);

  /** Below 16 kHz, LAME goes no higher. */
  private static final List<Integer> MPEG_2_5 = MPEG_2.subList(0, 8);

  private final Libav libav;
  private final NativeLibraries libraries;

  @Activate
  public Mp3Codecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    this.libav = libav;
    this.libraries = libraries;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder(CodecNames.of(format) + "float", format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    int rateHz = format.require(Keys.SAMPLE_RATE);
    List<Integer> steps = rateHz >= 32_000 ? MPEG_1 : rateHz >= 16_000 ? MPEG_2 : MPEG_2_5;
    int bitrate =
        format.get(
            Keys.BITRATE,
            Math.min(
                steps.getLast() * 1000,
                DEFAULT_BITRATE_PER_CHANNEL * format.require(Keys.CHANNEL_COUNT)));
    if (bitrate < steps.getFirst() * 1000 || bitrate > steps.getLast() * 1000) {
      throw MediaException.unsupported(
          "MP3 at "
              + rateHz
              + " Hz takes "
              + steps.getFirst()
              + " to "
              + steps.getLast()
              + " kbps; choose one of those, or another sample rate");
    }
    // Unless a mode is asked for, the rate is constant where the format has it, and else an
    // average.
    boolean isStep = bitrate % 1000 == 0 && steps.contains(bitrate / 1000);
    boolean constant =
        format.has(Keys.BITRATE_MODE) ? BitrateMode.requestedBy(format) == BitrateMode.CBR : isStep;
    if (constant && !isStep) {
      throw MediaException.unsupported(
          "MP3 at "
              + rateHz
              + " Hz has the constant rates "
              + steps
              + " kbps; choose one of those");
    }
    MediaFormat wanted = Speakers.assign(format, Speakers.MPEG).with(Keys.BITRATE, bitrate);
    return LameEncoder.find(libraries)
        .map(
            lame ->
                libav.hostAudioEncoder(
                    () -> new LameEncoder(lame, wanted, constant), "fltp", wanted))
        .orElseGet(
            () ->
                libav.openAudioEncoder(
                    "libmp3lame", "fltp", Map.of("abr", constant ? "0" : "1"), wanted));
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(
        name.endsWith(".encoder")
            ? LameEncoder.find(libraries).map(Engine::label).orElse("LAME in " + libav.engine())
            : libav.engine());
  }
}
