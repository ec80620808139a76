package dev.cordon.itests.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class LossyEncoderTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  @TempDir Path folder;

  private static double secondsByFfmpeg(Path file) {
    Ffmpeg.assumeInstalled();
    Path raw = file.resolveSibling("raw");
    Run run =
        Run.of(
            "ffmpeg", "-v", "error", "-y", "-i", file, "-ac", "1", "-ar", "48000", "-f", "u8", raw);
    assertThat(run.err()).isEmpty();
    return raw.toFile().length() / 48_000.0;
  }

  /**
   * The last column is what ffmpeg plays on top, at most: it trims no AAC's end, and reads no tag
   * in ADTS.
   */
  @ParameterizedTest
  @CsvSource({
    "m4a,aac,44100,1024", "m4a,aac,8000,1024", "3gp,aac,22050,1024", "mka,aac,48000,2048",
        "aac,aac,44100,2048",
    "mp3,mp3,44100,0", "mp3,mp3,8000,0", "mp3,mp3,22050,0", "m4a,mp3,48000,1152",
        "mka,mp3,32000,1152",
    "ogg,opus,48000,0", "webm,opus,48000,0", "mka,opus,48000,0", "m4a,opus,48000,960"
  })
  void soundComesBackToTheSample(String extension, String codec, int rateHz, int untrimmed) {
    for (int length : List.of(rateHz + 17, 4608, 5000, 5700)) {
      Sound source = Sound.tones(rateHz, length, 0, 440, 663);
      Path file =
          source.encode(CORDON, folder.resolve("out." + extension), job -> job.audioCodec(codec));

      Sound decoded = Sound.of(CORDON, file);

      assertThat(decoded.length()).isEqualTo(length);
      assertThat(source.lagOf(decoded)).isZero();
      assertThat(source.likeness(decoded)).isGreaterThan(15);
      if (length > rateHz) {
        assertThat(secondsByFfmpeg(file) * rateHz)
            .isBetween(length - 1.0, length + untrimmed + 1.0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8000, 12_000, 16_000, 24_000, 48_000})
  void opusIsEncodedAndDecodedAtEachOfItsRates(int rateHz) {
    Sound source = Sound.tones(rateHz, rateHz + 101, 0, 440, 660);
    for (String extension : List.of("opus", "m4a", "webm")) {
      Path file =
          source.encode(CORDON, folder.resolve("out." + extension), job -> job.audioCodec("opus"));

      Sound own =
          Sound.of(CORDON, Source.of(file), MediaFormat.EMPTY.with(Keys.SAMPLE_RATE, rateHz));

      assertThat(Sound.of(CORDON, file).length())
          .as(extension)
          .isEqualTo(source.length() * (48_000 / rateHz));
      assertThat(own.rateHz()).isEqualTo(rateHz);
      assertThat(own.length()).isEqualTo(source.length());
      assertThat(source.likeness(own)).isGreaterThan(15);
    }
    assertThat(secondsByFfmpeg(folder.resolve("out.webm")))
        .isCloseTo(source.seconds(), within(1e-4));
  }

  /** The last column is the size of a frame in that mode (RFC 4867, 5.3). */
  @ParameterizedTest
  @CsvSource({
    "nb,4750,13",
    "nb,5150,14",
    "nb,5900,16",
    "nb,6700,18",
    "nb,7400,20",
    "nb,7950,21",
    "nb,10200,27",
    "nb,12200,32",
    "wb,6600,18",
    "wb,8850,24",
    "wb,12650,33",
    "wb,14250,37",
    "wb,15850,41",
    "wb,18250,47",
    "wb,19850,51",
    "wb,23050,59",
    "wb,23850,61"
  })
  void amrHasEveryMode(String band, int bitrate, long frameBytes) {
    Path file =
        Sound.tones(44_100, 44_100, 0, 440, 440)
            .encode(
                CORDON,
                folder.resolve("out.3gp"),
                job -> job.audioCodec("amr-" + band).audioBitrate(bitrate));

    Sound decoded = Sound.of(CORDON, file);

    assertThat(Media.packets(CORDON, file, 0))
        .extracting(Packet::sizeBytes)
        .containsOnly(frameBytes);
    assertThat(decoded.length()).isEqualTo(band.equals("nb") ? 8000 : 16_000);
    assertThat(decoded.amplitude(0, 440)).isGreaterThan(Sound.LEVEL / 3);
    assertThat(secondsByFfmpeg(file)).isBetween(0.999, 1.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"alaw", "mulaw"})
  void g711KeepsTheSound(String codec) {
    Sound source = Sound.tones(8000, 4001, 0, 440);

    Sound decoded =
        Sound.of(
            CORDON, source.encode(CORDON, folder.resolve("out.wav"), job -> job.audioCodec(codec)));

    assertThat(source.likeness(decoded)).isGreaterThan(35);
  }

  @ParameterizedTest
  @CsvSource({
    "m4a,m4a",
    "m4a,mka",
    "m4a,aac",
    "aac,m4a",
    "mp3,mp3",
    "mp3,m4a",
    "opus,webm",
    "opus,m4a",
    "mp3,mka",
    "webm,opus"
  })
  void copyStaysGapless(String from, String to) {
    Sound source = Sound.tones(48_000, 30_001, 0, 440);
    Path copy = folder.resolve("copy." + to);

    CORDON
        .transcode(source.encode(CORDON, folder.resolve("in." + from), job -> job), copy)
        .audioCodec("copy")
        .run();

    assertThat(Sound.of(CORDON, copy).samples())
        .isEqualTo(Sound.of(CORDON, folder.resolve("in." + from)).samples())
        .hasSize(30_001);
  }

  @Test
  void rateAndChannelsChangeOnlyWhenAskedOrNeeded() throws IOException {
    Sound source = Sound.tones(44_100, 44_100, 0, 440);
    Path wave = Files.write(folder.resolve("in.wav"), source.toWave());

    Run run =
        Run.cordon(
            "transcode",
            wave,
            folder.resolve("asked.flac"),
            "--sample-rate",
            "22.05k",
            "--channels",
            "2");
    Sound asked = Sound.of(CORDON, folder.resolve("asked.flac"));
    Sound kept = Sound.of(CORDON, source.encode(CORDON, folder.resolve("kept.mp3"), job -> job));

    assertThat(run.status()).isZero();
    assertThat(List.of(asked.rateHz(), asked.channels(), asked.length()))
        .containsExactly(22_050, 2, 22_050);
    assertThat(asked.amplitude(1, 440)).isCloseTo(Sound.LEVEL, within(0.002));
    assertThat(List.of(kept.rateHz(), kept.channels())).containsExactly(44_100, 1);
  }

  @Test
  void whatACodecLacksIsRefusedWithWhatItHas() {
    Sound source = Sound.tones(22_050, 5000, 0, 440);

    assertThatThrownBy(
            () -> source.encode(CORDON, folder.resolve("a.opus"), job -> job.sampleRate(44_100)))
        .hasMessageContaining("48000] Hz, not 44100");
    assertThatThrownBy(() -> source.encode(CORDON, folder.resolve("a.mp3"), job -> job.channels(6)))
        .hasMessageContaining("up to 2 channels");
    assertThatThrownBy(
            () -> source.encode(CORDON, folder.resolve("a.mp3"), job -> job.audioBitrate(320_000)))
        .hasMessageContaining("8 to 160 kbps");
    assertThatThrownBy(
            () -> source.encode(CORDON, folder.resolve("a.amr"), job -> job.audioBitrate(12_000)))
        .hasMessageContaining("10200, 12200]");
    assertThatThrownBy(
            () ->
                source.encode(
                    CORDON, folder.resolve("a.wav"), job -> job.audioCodec("copy").channels(2)))
        .hasMessageContaining("copied");
    assertThat(folder).isEmptyDirectory();
  }
}
