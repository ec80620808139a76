package dev.cordon.itests.audio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.PcmEncoding;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RingtoneTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  /**
   * Each of the three plays this: a frequency and how many seconds it takes, where 0 Hz is a rest.
   */
  private static final double[][] MELODY = {
    {880, 0.6}, {1108.73, 0.3}, {0, 0.3}, {659.26, 0.9}, {1864.66, 0.15}
  };

  private static final String RTTTL = "Tüne:d=4,o=5,b=100:a,8c#6,8p,e.,16a#6";
  private static final String IMELODY =
      """
      BEGIN:IMELODY\r
      VERSION:1.2\r
      FORMAT:CLASS1.0\r
      NAME:Tüne\r
      BEAT:100\r
      STYLE:S0\r
      MELODY:a2*5#c3r3ledone2.*5&b4\r
      END:IMELODY\r
      """;
  private static final double RELEASE_S = 0.2;

  private static Sound play(String text) {
    return Sound.of(CORDON, text.getBytes(UTF_8));
  }

  private static String imelody(String melody) {
    return "BEGIN:IMELODY\nBEAT:240\nMELODY:" + melody + "\nEND:IMELODY";
  }

  private static byte[] ota(int loops) {
    Bits bits =
        new Bits()
            .put("00000010 0100101 0 0011101 001 0001")
            .put(8, 'T')
            .put(8, 1)
            .put("000 00")
            .put(4, loops)
            .put(8, 9);
    bits.put("100 01100")
        .put("001 1010 010 00")
        .put("010 10 001 0010 011 00")
        .put("001 0000 011 00");
    return bits.put("010 01 001 0101 010 01")
        .put("010 10 001 1011 100 00")
        .put(8, 0)
        .toBytes()
        .toArray();
  }

  static Stream<byte[]> ringtones() {
    return Stream.of(RTTTL.getBytes(UTF_8), IMELODY.getBytes(UTF_8), ota(0));
  }

  @ParameterizedTest
  @MethodSource("ringtones")
  void notesHaveTheirPitchesAndLengths(byte[] file) {
    Sound sound = Sound.of(CORDON, file);

    double startS = 0;
    for (double[] note : MELODY) {
      double soundingS = note[1] * 20 / 21;
      for (Sound part :
          List.of(
              sound.part(startS + 0.015, startS + 0.065),
              sound.part(startS + soundingS - 0.05, startS + soundingS))) {
        if (note[0] == 0) {
          assertThat(part.decibels()).isLessThan(-60);
        } else {
          assertThat(part.amplitude(0, note[0]) * part.amplitude(0, note[0]) / 2)
              .as("the share of %s Hz", note[0])
              .isGreaterThan(0.9 * Math.pow(10, part.decibels() / 10))
              .isGreaterThan(0.005);
        }
      }
      startS += note[1];
    }
    assertThat(sound.seconds()).isCloseTo(startS + RELEASE_S, within(0.001));
    assertThat(sound.part(startS + 0.02, sound.seconds()).decibels()).isLessThan(-60);
  }

  @ParameterizedTest
  @ValueSource(strings = {RTTTL, IMELODY})
  void soundIsTheSameHoweverTheFileWasSaved(String text) {
    List<byte[]> files = new ArrayList<>();
    for (String charset :
        List.of(
            "ISO-8859-1", "UTF-16LE", "UTF-16BE", "UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM")) {
      files.add(text.getBytes(Charset.forName(charset)));
    }
    Stream.of(
            "\uFEFF" + text,
            text.replace("\r\n", "\n"),
            text.replace("\r\n", "\r"),
            "\n \n" + text.replace("\r\n", " \t\r\n\r\n") + "\n\n\032")
        .forEach(variant -> files.add(variant.getBytes(UTF_8)));
    float[] expected = play(text).samples();

    assertThat(files)
        .allSatisfy(
            file -> {
              assertThat(Sound.of(CORDON, file).samples()).isEqualTo(expected);
              assertThat(CORDON.probe(Source.of("tune", file)).tags())
                  .containsEntry("title", "Tüne");
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TUNE:D=4,O=5,B=100:A,8C#6,8P,E.,16A#6",
        "A: tune : b = 100, o = 5 ,d = 4 :\n a, 8c#6,\n\n8p, e., 16a#6,\n",
        ":d=4,o=5,b=100:4a5,8#c6,8p,4e5.,16a_6",
        "Tune:o=5,b=100:a\n8c♯6\n8p\n4e.5\n16a#6",
        "Tune:\u00A0d=8,b=100:o5,4a,o=6,c#,p,4.e5,16a\n#"
      })
  void rtttlSoundsTheSameHoweverItWasTyped(String text) {
    assertThat(play(text).samples()).isEqualTo(play(RTTTL).samples());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "begin:imelody\nbeat:100\nmelody:A2*5#C3R3E2.*5&B4\nend:imelody",
        "  BEGIN : IMELODY\n\n  BEAT : 100\n  MELODY : *4a2 *5#c3 r3 *4e2. *5#a4",
        "BEGIN:IMELODY\nBEAT:100\nSTYLE:0\nMELODY:a2*5#\n c3r3\ne2.*5&b4\nEND:IMELODY"
      })
  void iMelodySoundsTheSameHoweverItWasTyped(String text) {
    assertThat(play(text).samples()).isEqualTo(play(IMELODY).samples());
  }

  @Test
  void stylesVolumesAndLengthsAreHeard() {
    Sound staccato = play("a:d=2,o=5,b=120,s=s:a");

    assertThat(staccato.part(0.4, 0.49).decibels()).isGreaterThan(-20);
    assertThat(staccato.part(0.53, 1).decibels()).isLessThan(-60);
    assertThat(play(imelody("V15a0")).decibels())
        .isGreaterThan(play(imelody("V1a0")).decibels() + 10);
    assertThat(play(imelody("a0:a0;")).seconds())
        .isCloseTo(1.75 + 2 / 3.0 + RELEASE_S, within(0.001));
  }

  @Test
  void repeatsArePlayedAndEndlessOnesEnd() {
    assertThat(play(imelody("c2(d2e2@3V-)f2")).seconds()).isCloseTo(2 + RELEASE_S, within(0.001));
    assertThat(Sound.of(CORDON, ota(2)).seconds()).isCloseTo(3 * 2.25 + RELEASE_S, within(0.001));
    for (byte[] endless :
        List.of(
            imelody("(c0c0c2@0)").getBytes(UTF_8),
            RTTTL.replace("b=100", "b=100,l=15").getBytes(UTF_8),
            ota(15))) {
      FrameReader<AudioFrame> reader =
          CORDON.readAudio(
              Source.of("endless", endless), ReadOptions.DEFAULT.withPcmEncoding(PcmEncoding.F32));

      assertThat(Sound.of(reader).seconds()).isCloseTo(2 * 2.25 + RELEASE_S, within(0.001));
      assertThat(reader.warnings()).singleElement().asString().contains("for ever");
    }
    for (String hoard : List.of("(c0@999999999)", "c0(ledon@999999999)")) {
      assertThat(
              CORDON
                  .probe(Source.of("long", imelody(hoard).getBytes(UTF_8)))
                  .format()
                  .require(Keys.DURATION_US))
          .isLessThan(602_000_000);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a:d=4,o=5,b=100:c,8x6,d|MALFORMED|'8x6' is no RTTTL note",
        "a:d=0,o=5,b=100:c|MALFORMED|'d=0' needs a number from 1",
        "a:d=4,o=5,b=100:|MALFORMED|has no notes",
        "\"BEGIN:IMELODY\nMELODY:c2d9\"|MALFORMED|no note at 'd9'",
        "\"BEGIN:IMELODY\nBEAT:fast\nMELODY:c2\"|MALFORMED|'fast' is no iMelody beat",
        "Note: see std::vector, and a=b.|UNSUPPORTED|no format"
      })
  void mistakeIsNamed(String text, MediaException.Kind kind, String words) {
    MediaException failure = catchThrowableOfType(MediaException.class, () -> play(text));

    assertThat(failure).hasMessageContaining(words);
    assertThat(failure.kind()).isEqualTo(kind);
  }
}
