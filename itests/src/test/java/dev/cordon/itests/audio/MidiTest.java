package dev.cordon.itests.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MidiTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();
  private static final double RELEASE_S = 1.5;

  /** A flute plays the A of 440 Hz for a beat, and then the E above, by running status. */
  private static final String NOTES = "00 C0 49  00 90 45 64  60 45 00  00 4C 64  60 4C 00";

  private static final byte[] SONG = Scores.midi(0, NOTES);

  @TempDir Path folder;

  /** Asserts that a frequency is far stronger than those a semitone away. */
  private static void assertPitch(Sound part, double frequencyHz) {
    assertThat(part.amplitude(0, frequencyHz))
        .as("%s Hz", frequencyHz)
        .isGreaterThan(0.003)
        .isGreaterThan(4 * part.amplitude(0, frequencyHz * 1.0595))
        .isGreaterThan(4 * part.amplitude(0, frequencyHz / 1.0595));
  }

  @Test
  void songSoundsWithNoBankInstalled() {
    for (byte[] file : List.of(SONG, Scores.riffMidi(SONG, new byte[0]))) {
      Sound sound =
          Sound.of(CORDON, Source.of("stream", new ByteArrayInputStream(file)), MediaFormat.EMPTY);

      assertPitch(sound.part(0.2, 0.45), 440);
      assertPitch(sound.part(0.7, 0.95), 659.26);
      assertThat(sound.seconds()).isEqualTo(1 + RELEASE_S);
    }
  }

  @Test
  void tracksPlayTogetherAtTheTempoOfTheFirst() {
    // After one beat, a beat takes a second.
    Sound sound =
        Sound.of(
            CORDON,
            Scores.midi(1, "60 FF 51 03 0F4240", NOTES, "00 C1 49  60 91 51 64  60 81 51 00"));

    assertPitch(sound.part(1.2, 1.45), 659.26);
    assertPitch(sound.part(1.2, 1.45), 880);
    assertThat(sound.seconds()).isEqualTo(1.5 + RELEASE_S);
  }

  @Test
  void drumsSound() {
    assertThat(Sound.of(CORDON, Scores.midi(0, "00 99 26 7F  60 26 00")).part(0, 0.2).decibels())
        .isGreaterThan(-45);
  }

  @ParameterizedTest
  @CsvSource({"riff,1,0", "xmf,1,0", "xmf,2,0", "mobile,2,0x79"})
  void fileIsPlayedOnItsOwnInstruments(String kind, int level, int bank) throws IOException {
    byte[] instruments = Scores.dls(level, bank, 0x49, 1000);
    byte[] file =
        kind.equals("riff")
            ? Scores.riffMidi(SONG, instruments)
            : Scores.xmf(kind.equals("mobile"), SONG, instruments);

    Sound sound =
        Sound.of(
            CORDON,
            Source.of(kind, file),
            MediaFormat.EMPTY.with(Keys.SOUND_BANK, Bytes.copyOf(Scores.dls(1, 0, 0x49, 700))));

    assertPitch(sound.part(0.2, 0.45), 1000);
    assertPitch(sound.part(0.7, 0.95), 1498.3);
  }

  @Slow
  @Test
  void usersBankIsPlayedAndAWrongOneIsNamed() throws IOException {
    Path song = Files.write(folder.resolve("song.mid"), SONG);
    Path bank = Files.write(folder.resolve("bank.dls"), Scores.dls(2, 0, 0x49, 700));

    assertThat(
            Run.cordon("transcode", song, folder.resolve("out.flac"), "--sound-bank", bank)
                .status())
        .isZero();

    assertPitch(Sound.of(CORDON, folder.resolve("out.flac")).part(0.2, 0.45), 700);
    assertThatThrownBy(
            () ->
                Sound.of(
                    CORDON,
                    Source.of(song),
                    MediaFormat.EMPTY.with(Keys.SOUND_BANK, Bytes.copyOf(SONG))))
        .hasMessageContaining("neither a SoundFont 2 nor DLS");
  }

  @Slow
  @Test
  void startInMidNoteKeepsTheInstrumentAndTheNote() throws IOException {
    byte[] file =
        Scores.riffMidi(
            Scores.midi(0, "00 C0 05  00 90 45 64  8600 45 00"), Scores.dls(1, 0, 5, 1000));

    CORDON
        .transcode(Source.of("song", file), Destination.of(folder.resolve("out.wav")))
        .start(Duration.ofSeconds(3))
        .duration(Duration.ofMillis(500))
        .run();

    Sound sound = Sound.of(CORDON, folder.resolve("out.wav"));
    assertThat(sound.seconds()).isEqualTo(0.5);
    assertPitch(sound, 1000);
  }

  @Slow
  @Test
  void untidyFilePlaysWhatItHolds() {
    byte[] wrongLength = SONG.clone();
    wrongLength[21] = 100;
    FrameReader<AudioFrame> cut =
        CORDON.readAudio(
            Source.of("cut", Arrays.copyOf(SONG, SONG.length - 6)),
            ReadOptions.DEFAULT.withPcmEncoding(PcmEncoding.F32));

    assertThat(Sound.of(CORDON, Waves.join(wrongLength, new byte[100])).seconds())
        .isEqualTo(1 + RELEASE_S);
    assertPitch(Sound.of(cut).part(0.2, 0.45), 440);
    assertThat(cut.warnings()).singleElement().asString().contains("cut short");
  }

  @Slow
  @Test
  void damageGetsATypedErrorAndNeverEndsTheWorker() throws IOException {
    Random random = new Random(1);
    byte[] instruments = Scores.dls(2, 0, 80, 1000);
    byte[] song =
        Scores.midi(
            0,
            "00 C0 50  00 F0 05 7E7F0901F7  00 C0 50  00 B0 07 64  00 90 45 64  10 E0 00 50  10 80"
                + " 45 00");
    int refused = 0;
    for (byte[] whole :
        List.of(song, Scores.riffMidi(song, instruments), Scores.xmf(true, song, instruments))) {
      for (int round = 0; round < 40; round++) {
        byte[] file = whole.clone();
        file[4 + random.nextInt(Math.min(file.length - 4, 260))] = (byte) random.nextInt();
        try (FrameReader<AudioFrame> reader =
            CORDON.readAudio(Source.of("damaged", file), ReadOptions.DEFAULT)) {
          Stream.generate(reader::read).limit(3).forEach(frame -> frame.ifPresent(Frame::close));
        } catch (MediaException e) {
          assertThat(e.kind())
              .as(e.getMessage())
              .isIn(
                  MediaException.Kind.MALFORMED,
                  MediaException.Kind.UNSUPPORTED,
                  MediaException.Kind.LIMIT);
          refused++;
        }
      }
    }
    assertThat(refused).isPositive();
  }
}
