package dev.cordon.itests.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.MediaCodec;
import dev.cordon.Sandbox;
import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of AAC that FFmpeg lacks are refused by the plain decoder, and go to libfdk-aac. */
class AacGapsTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  @TempDir Path folder;

  private static MediaFormat format(String config) {
    return MediaFormat.audio(MediaTypes.AUDIO_AAC, 48_000, 1)
        .with(Keys.CSD_0, new Bits().put(config).toBytes());
  }

  @ParameterizedTest
  @CsvSource({
    "11111 000111 1000 0001 0 000 0 0000 00,outside 22.05 to 48 kHz",
    "11111 000111 0011 0001 0 000 1 0 0 00000000 00000000,ELD with SBR",
    "11111 001010 0011 0001 00011 011 00001,eSBR",
    "11111 001010 0011 0001 00011 001 00001 0000 00 1 0 0,time warping",
    "10111 0011 0001 1 0 1 000 0 00,480 samples",
    "00101 0110 0001 0011 00010 1 0 0,960 samples"
  })
  void plainDecoderRefusesByTheConfigurationAndNamesThePackage(String config, String words) {
    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaException refusal =
          catchThrowableOfType(
              MediaException.class,
              () -> sandbox.createDecoder(format(config), AacDecoders.PLAIN.choose(CORDON)));

      assertThat(refusal.kind()).isEqualTo(MediaException.Kind.UNSUPPORTED);
      assertThat(refusal)
          .hasMessageContaining(words)
          .hasMessageContaining("needs libfdk-aac, whose package 'cordon doctor' names");
    }
  }

  @Test
  void plainDecoderRefusesTheSpeechCoreAtItsFirstFrame() {
    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaCodec<Packet, Frame> decoder =
          sandbox.createDecoder(
              format("11111 001010 0011 0001 00011 001 00001 0000 00 0 0 0"),
              AacDecoders.PLAIN.choose(CORDON));

      decoder.offer(Packet.of(new Bits().put("1 1").put(30, 0).toBytes(), 0, Packet.KEY_FRAME));

      assertThatThrownBy(decoder::receive)
          .hasMessageContaining("speech core")
          .hasMessageContaining("needs libfdk-aac");
    }
  }

  @Test
  void xheFrameWhoseSpectrumEndsInItsLastByteIsDecoded() {
    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaCodec<Packet, Frame> decoder =
          sandbox.createDecoder(
              format("11111 001010 0011 0010 0 0011 001 00010 0000 01 0 0 0")
                  .with(Keys.CHANNEL_COUNT, 2),
              AacDecoders.PLAIN.choose(CORDON));
      Bits frame = new Bits().put("1 00 0 0 10111000 00 0 000000 0 10111000 00 0 000001 10010 0");

      decoder.offer(Packet.of(frame.toBytes(), 0, Packet.KEY_FRAME));
      decoder.drain();

      assertThat(Stream.generate(decoder::receive).limit(3))
          .filteredOn(MediaCodec.Output.class::isInstance)
          .hasSize(1);
      assertThat(decoder.warnings()).isEmpty();
    }
  }

  @Test
  void libfdkTakesEldAndXheAndLeavesTheOthers() {
    AacDecoders.FDK.choose(CORDON);

    assertThat(
            Stream.of(2, 5, 29, 39, 42)
                .map(
                    profile ->
                        CORDON
                            .codecs()
                            .findDecoder(
                                MediaFormat.audio(MediaTypes.AUDIO_AAC, 48_000, 2)
                                    .with(Keys.PROFILE, profile),
                                CodecChoice.BEST)
                            .orElseThrow()
                            .name()
                            .contains("fdk")))
        .containsExactly(false, false, false, true, true);
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"m4a,0x4", "aac,0x3", "m4a,0x7", "m4a,0x107", "m4a,0x37", "aac,0x3F"})
  void libfdkGivesTheSameSoundInTheSamePlaces(String extension, int mask) {
    double[] tonesHz =
        IntStream.range(0, Integer.bitCount(mask))
            .mapToDouble(channel -> 60 + 11 * channel)
            .toArray();
    Path file =
        Sound.tones(44_100, 30_001, mask, tonesHz)
            .encode(CORDON, folder.resolve("in." + extension), job -> job);

    Sound plain = AacDecoders.PLAIN.decode(CORDON, file, "");
    Sound fdk = AacDecoders.FDK.decode(CORDON, file, "");

    assertThat(List.of(fdk.length(), fdk.mask())).containsExactly(30_001, mask);
    assertThat(plain.likeness(fdk)).isGreaterThan(40);
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "aac_eld_sbr_44100_stereo,FDK",
    "xhe_switched_esbr_48000_stereo,FDK",
    "xhe_fd_48000_stereo,PLAIN"
  })
  void transcodeOfEldOrXheStartsAnywhere(String name, AacDecoders needed) {
    needed.choose(CORDON);
    Path file = Corpus.shared("corpus/audio/" + name + ".m4a");

    CORDON
        .transcode(file, folder.resolve("part.wav"))
        .start(Duration.ofSeconds(4))
        .duration(Duration.ofSeconds(2))
        .run();

    assertThat(
            Sound.of(CORDON, file)
                .part(4, 6)
                .likeness(Sound.of(CORDON, folder.resolve("part.wav"))))
        .isGreaterThan(15);
  }
}
