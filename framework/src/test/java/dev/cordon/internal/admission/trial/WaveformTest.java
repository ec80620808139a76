package dev.cordon.internal.admission.trial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaveformTest {
  @ParameterizedTest
  @CsvSource({"8000,0", "8000,40.5", "44100,2112", "48000,-312", "96000,15000.25"})
  void delayIsForgivenAndInversionIsNot(int rateHz, double delaySamples) {
    TestAudio sound = new TestAudio(MediaFormat.audio(MediaTypes.AUDIO_MP3, rateHz, 1));
    short[] late = new short[rateHz * 7 / 10];
    short[] inverted = new short[late.length];
    for (int at = 0; at < late.length; at++) {
      double seconds = (at - delaySamples) / rateHz;
      late[at] = (short) (seconds < 0 || seconds > 0.5 ? 0 : sound.sweep(0).at(seconds));
      inverted[at] = (short) -late[at];
    }

    assertThat(new Waveform(sound, late, rateHz).signalToNoiseDb(0)).isGreaterThan(45);
    assertThat(new Waveform(sound, inverted, rateHz).signalToNoiseDb(0)).isLessThan(4);
    assertThat(new Waveform(sound, late, rateHz).gainDb(0)).isBetween(-0.1, 0.1);
  }
}
