package dev.cordon.itests.audio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Slow
class SpeakersTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();
  private static final int LFE = 0x8;

  @TempDir Path folder;

  /**
   * Gives each speaker a tone of its own. The surround pair has the same two at the side and the
   * back.
   */
  private static double[] tonesOf(int mask) {
    boolean onePair = (mask & 0x630) != 0x630;
    return IntStream.range(0, 18)
        .filter(bit -> (mask >> bit & 1) == 1)
        .mapToDouble(
            bit -> 1 << bit == LFE ? 60 : 300 + 110 * (onePair && bit >= 9 ? bit - 5 : bit))
        .toArray();
  }

  private static void assertInPlace(Sound sound, int sourceMask) {
    double[] places = tonesOf(sound.mask());
    assertThat(places).hasSize(sound.channels()).contains(tonesOf(sourceMask));
    for (int channel = 0; channel < sound.channels(); channel++) {
      for (double toneHz : tonesOf(sourceMask)) {
        boolean belongs = toneHz == places[channel];
        assertThat(sound.amplitude(channel, toneHz) / Sound.LEVEL)
            .as("%s Hz in channel %d", toneHz, channel)
            .isBetween(belongs ? 0.75 : 0, belongs ? 1.25 : 0.04);
      }
    }
  }

  private static Sound source(int mask) {
    return Sound.tones(48_000, 24_000, mask, tonesOf(mask));
  }

  static Stream<Arguments> layouts() {
    return Stream.of("wav", "flac", "m4a", "aac", "opus", "webm")
        .flatMap(
            extension ->
                IntStream.of(0x7, 0xB, 0x33, 0x107, 0x37, 0x3F, 0x60F, 0x70F, 0x63F)
                    .filter(mask -> mask != 0x70F || !Set.of("m4a", "aac").contains(extension))
                    .mapToObj(mask -> Arguments.of(extension, mask)));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void eachToneStaysInItsPlace(String extension, int mask) {
    assertInPlace(
        Sound.of(
            CORDON, source(mask).encode(CORDON, folder.resolve("out." + extension), job -> job)),
        mask);
  }

  @ParameterizedTest
  @CsvSource({
    "libvorbis,ogg",
    "libvorbis,mp4",
    "libopus -mapping_family 1,ogg",
    "aac,ts",
    "flac,mka"
  })
  void anotherEncodersTonesStayInTheirPlaces(String codec, String extension) throws IOException {
    Ffmpeg.assumeInstalled();
    for (int mask : List.of(0x37, 0x3F, 0x63F)) {
      Path wave = Files.write(folder.resolve("in.wav"), source(mask).toWave());
      Path file = folder.resolve("out." + extension);
      assertThat(
              Run.of(
                      "sh",
                      "-c",
                      "ffmpeg -v error -y -i \"$0\" -c:a " + codec + " \"$1\"",
                      wave,
                      file)
                  .err())
          .isEmpty();

      assertInPlace(Sound.of(CORDON, file), mask);
    }
  }

  /** FFmpeg 5's encoders weaken the bass channel of DTS, and spoil TrueHD in surround. */
  @ParameterizedTest
  @CsvSource({
    "ac3,ac3,0x3F",
    "ac3,ts,0x60F",
    "eac3,mp4,0x60F",
    "dca,dts,0x607",
    "mlp,mka,0x3F",
    "alac,m4a,0x3F",
    "pcm_dvd,vob,0x60F",
    "pcm_bluray,m2ts,0x60F",
    "pcm_bluray,m2ts,0x63F",
    "wavpack,wv,0x63F",
    "tta,tta,0x3F"
  })
  void surroundTonesStayInTheirPlacesThroughATranscode(String codec, String extension, int mask)
      throws IOException {
    Path wave = Files.write(folder.resolve("in.wav"), source(mask).toWave());
    Path file = folder.resolve("in." + extension);
    Ffmpeg.run("-i {} -strict experimental -c:a " + codec + " {}", wave, file);

    assertInPlace(Sound.of(CORDON, file), mask);
    for (String output : List.of("out.m4a", "out.opus")) {
      CORDON.transcode(file, folder.resolve(output)).run();
      Sound sound = Sound.of(CORDON, folder.resolve(output));
      assertThat(sound.channels()).isEqualTo(Integer.bitCount(mask));
      assertInPlace(sound, mask);
    }
  }

  @Test
  void aacHasNoRearCentreAmongSevenSoBothRearSpeakersPlayIt() {
    Sound sound =
        Sound.of(CORDON, source(0x70F).encode(CORDON, folder.resolve("out.m4a"), job -> job));

    assertThat(sound.mask()).isEqualTo(0x63F);
    assertThat(IntStream.range(0, 8).filter(channel -> sound.amplitude(channel, 1180) > 0.1))
        .containsExactly(4, 5);
    assertThat(IntStream.range(0, 8).filter(channel -> sound.amplitude(channel, 740) > 0.1))
        .containsExactly(6);
  }

  @Test
  void decoderMixesDownWhenItIsAskedTo() {
    Sound stereo =
        Sound.of(
            CORDON,
            Source.of("5.1", source(0x3F).toWave()),
            MediaFormat.EMPTY.with(Keys.MAX_OUTPUT_CHANNEL_COUNT, 2));

    assertThat(List.of(stereo.mask(), stereo.length())).containsExactly(0x3, 24_000);
    assertThat(stereo.amplitude(0, 740)).isGreaterThan(0.05);
    assertThat(stereo.amplitude(1, 740)).isLessThan(0.001);
  }

  @Test
  void transcodeSaysWhenItMustMixDown() {
    Transcode job =
        CORDON.transcode(
            Source.of("5.1", source(0x3F).toWave()), Destination.of(folder.resolve("out.mp3")));

    assertThat(job.run().warnings())
        .singleElement()
        .asString()
        .contains("6 channels are mixed down");
  }
}
