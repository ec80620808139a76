package dev.cordon.itests.audio;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Needs;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PcmEncoding;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The two decoders of AAC. The second is there if libfdk-aac is, in the system or in
 * CORDON_LIBRARY_PATH.
 */
enum AacDecoders {
  PLAIN("c2.cordon.aac.decoder"),
  FDK("c2.cordon.aac-fdk.decoder");

  private final String codecName;

  AacDecoders(String codecName) {
    this.codecName = codecName;
  }

  /** Chooses this decoder, or skips the test. */
  CodecChoice choose(Cordon cordon) {
    CodecChoice choice = CodecChoice.named(codecName);
    Needs.installed(
        this == PLAIN
            || cordon
                .codecs()
                .findDecoder(MediaFormat.audio(MediaTypes.AUDIO_AAC, 48_000, 2), choice)
                .isPresent(),
        "libfdk-aac",
        "libfdk-aac2 (non-free)");
    return choice;
  }

  /** Opens a file with settings such as {@code aac-drc-cut-level=64}, between spaces. */
  FrameReader<AudioFrame> open(Cordon cordon, Path file, String settings) {
    Map<String, Integer> entries =
        Pattern.compile("(\\S+)=(\\S+)")
            .matcher(settings)
            .results()
            .collect(
                Collectors.toMap(
                    entry -> entry.group(1), entry -> Integer.valueOf(entry.group(2))));
    return cordon.readAudio(
        Source.of(file),
        ReadOptions.DEFAULT
            .withCodec(choose(cordon))
            .withPcmEncoding(PcmEncoding.F32)
            .withDecoderSettings(MediaFormat.of(entries)));
  }

  Sound decode(Cordon cordon, Path file, String settings) {
    return Sound.of(open(cordon, file, settings));
  }
}
