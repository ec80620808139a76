package dev.cordon.itests.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.MediaCodec;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(AacDecoders.class)
class LoudnessTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  @TempDir private static Path folder;
  private static Path plain;

  /** At -20 LKFS, with a light cut of 6 dB and a heavy one of 12. */
  private static Path loud;

  private final AacDecoders decoder;

  LoudnessTest(AacDecoders decoder) {
    this.decoder = decoder;
  }

  /**
   * Tones and bursts of noise, so that the way to the metadata leads through short windows and
   * every kind of band.
   */
  @BeforeAll
  static void encode() {
    Sound sound = Sound.tones(48_000, 48_001, 0, 440, 660);
    Random random = new Random(1);
    for (int at = 0; at < sound.samples().length; at++) {
      sound.samples()[at] =
          sound.samples()[at] / 2
              + (random.nextFloat() - 0.5f) * (at % 20_000 < 1500 ? 0.3f : 0.01f);
    }
    plain = sound.encode(CORDON, folder.resolve("plain.m4a"), job -> job);
    loud =
        AacMetadata.add(
            CORDON,
            plain,
            folder.resolve("loud.m4a"),
            AacMetadata.light(80, -24, 0),
            AacMetadata.heavy(0xA0));
  }

  @BeforeEach
  void skipWhereTheDecoderIsAbsent() {
    decoder.choose(CORDON);
  }

  private static Path with(Bits... elements) {
    return AacMetadata.add(CORDON, plain, folder.resolve("case.m4a"), elements);
  }

  private void assertMoved(Sound sound, double decibels) {
    Sound coded = Sound.of(CORDON, plain);
    assertThat(sound.length()).isEqualTo(48_001);
    assertThat(coded.lagOf(sound)).isZero();
    assertThat(sound.part(0.2, 1).decibels() - coded.part(0.2, 1).decibels())
        .isCloseTo(decibels, within(0.1));
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "'',0",
    "aac-target-ref-level=-1,0",
    "aac-target-ref-level=64,4",
    "aac-target-ref-level=124,-11",
    "aac-drc-cut-level=127,-6",
    "aac-drc-cut-level=64,-3",
    "aac-drc-boost-level=127,0",
    "aac-drc-heavy-compression=1,-12",
    "aac-target-ref-level=96 aac-drc-cut-level=127,-10",
    "aac-target-ref-level=64 aac-encoded-target-level=48,1",
    "aac-target-ref-level=64 aac-encoded-target-level=64,-2",
    "aac-target-ref-level=96 aac-encoded-target-level=48,-4"
  })
  void eachKeyMovesTheLevelAsTheMetadataSays(String settings, double decibels) {
    assertMoved(decoder.decode(CORDON, loud, settings), decibels);
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"aac-drc-boost-level=127,4", "aac-drc-boost-level=32,1", "aac-drc-cut-level=127,0"})
  void boostScalesOnlyGainsAboveZero(String settings, double decibels) {
    assertMoved(decoder.decode(CORDON, with(AacMetadata.light(80, 16, 0)), settings), decibels);
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "aac-target-ref-level=96,-4",
    "aac-drc-effect-type=0,0",
    "aac-drc-effect-type=1,-8",
    "aac-drc-effect-type=1 aac-drc-cut-level=64,-4",
    "aac-drc-effect-type=6,3",
    "aac-drc-effect-type=2 aac-target-ref-level=96,-1",
    "aac-drc-effect-type=1 aac-drc-heavy-compression=1,-8"
  })
  void mpegDWinsOverTheOlderMetadata(String settings, double decibels) {
    assumeTrue(
        decoder == AacDecoders.PLAIN, "because libfdk-aac reads MPEG-D metadata in xHE-AAC alone");
    Path both = with(AacMetadata.light(124, -60, 0), AacMetadata.heavy(0xC0), AacMetadata.mpegD());

    assertMoved(decoder.decode(CORDON, both, settings), decibels);
  }

  @Slow
  @Test
  void mediaCodecHasAndroidsDefaults() {
    ByteArrayOutputStream floats = new ByteArrayOutputStream();
    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaFormat format =
          sandbox
              .openExtractor(loud)
              .tracks()
              .getFirst()
              .format()
              .with(Keys.PCM_ENCODING, PcmEncoding.F32.code());
      MediaCodec<Packet, Frame> codec = sandbox.createDecoder(format, decoder.choose(CORDON));
      assertThat(Media.packets(CORDON, loud, 0)).allMatch(codec::offer);
      codec.drain();
      for (MediaCodec.Result<Frame> next = codec.receive();
          !(next instanceof MediaCodec.EndOfStream<Frame>);
          next = codec.receive()) {
        if (next instanceof MediaCodec.Output<Frame>(Frame frame)) {
          floats.writeBytes(frame.toByteArray());
        }
      }

      // Up to -16 LKFS, and compressed heavily.
      assertMoved(Sound.of(floats.toByteArray(), codec.outputFormat()), 4 - 12);
    }
  }

  @Slow
  @Test
  void raisedSoundIsLimitedAndNotClipped() {
    Sound raised =
        decoder
            .decode(CORDON, with(AacMetadata.light(124, 0, 0)), "aac-target-ref-level=40")
            .part(0.5, 0.6);

    assertThat(raised.amplitude(0, 440)).isBetween(0.5, 1.0);
    assertThat(raised.amplitude(0, 3 * 440)).isLessThan(0.01);
  }

  @Slow
  @Test
  void excludedChannelKeepsItsLevel() {
    Path surround =
        Sound.tones(48_000, 24_000, 0x3F, 300, 400, 500, 60, 700, 800)
            .encode(CORDON, folder.resolve("5.1.m4a"), job -> job);
    // The centre comes first in the bitstream, and third in the output.
    Path file =
        AacMetadata.add(
            CORDON, surround, folder.resolve("case.m4a"), AacMetadata.light(80, -24, 0x40));

    Sound sound = decoder.decode(CORDON, file, "aac-drc-cut-level=127");

    assertThat(sound.mask()).isEqualTo(0x3F);
    assertThat(sound.amplitude(2, 500)).isCloseTo(Sound.LEVEL, within(0.01));
    assertThat(List.of(sound.amplitude(0, 300), sound.amplitude(5, 800)))
        .allSatisfy(cut -> assertThat(cut).isCloseTo(Sound.LEVEL / 2, within(0.01)));
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"-f adts", "-f latm"})
  void metadataIsFoundInEveryFraming(String framing) {
    Ffmpeg.assumeInstalled();
    Path framed = folder.resolve("framed");
    Run.of("sh", "-c", "ffmpeg -y -i \"$0\" -c copy " + framing + " \"$1\"", loud, framed);

    double moved =
        decoder.decode(CORDON, framed, "aac-target-ref-level=96 aac-drc-cut-level=127").decibels()
            - decoder.decode(CORDON, framed, "").decibels();

    assertThat(moved).isCloseTo(-10, within(0.1));
  }

  @Slow
  @Test
  void keyThatCannotBeHonouredIsAnError() {
    assertThatThrownBy(() -> decoder.decode(CORDON, loud, "aac-drc-cut-level=128"))
        .hasMessageContaining("aac-drc-cut-level is 128; use 0 to 127");
    assertThatThrownBy(() -> decoder.decode(CORDON, loud, "aac-drc-effect-type=7"))
        .hasMessageContaining("use -1 to 6");
    assertThatThrownBy(
            () ->
                Sound.of(
                    CORDON,
                    Source.of(Product.clip("lame.mp3")),
                    MediaFormat.EMPTY.with(Keys.AAC_DRC_BOOST_FACTOR, 1)))
        .hasMessageContaining("is for AAC");
  }

  @Slow
  @Test
  void gainsForSeveralBandsAreAppliedOrRefused() {
    Path file = with(AacMetadata.twoBands());

    if (decoder == AacDecoders.PLAIN) {
      assertThatThrownBy(() -> decoder.decode(CORDON, file, "aac-drc-cut-level=127"))
          .hasMessageContaining("band to band")
          .hasMessageContaining("needs libfdk-aac");
    } else {
      assertThat(
              decoder
                  .decode(CORDON, file, "aac-drc-cut-level=127")
                  .part(0.05, 0.15)
                  .amplitude(0, 440))
          .isCloseTo(Sound.LEVEL / 4, within(0.005));
    }
  }

  @Slow
  @Test
  void streamWithoutMetadataKeepsItsLevelAndSaysSo() {
    FrameReader<AudioFrame> reader = decoder.open(CORDON, plain, "aac-target-ref-level=64");

    assertMoved(Sound.of(reader), 0);
    assertThat(reader.warnings()).singleElement().asString().containsPattern("loudness");
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "aac-drc-heavy-compression=1,no gains for heavy",
    "aac-drc-effect-type=1,no MPEG-D set"
  })
  void keyThatFindsNoGainsOfItsKindSaysSo(String settings, String words) {
    assumeTrue(
        decoder == AacDecoders.PLAIN, "because libfdk-aac doesn't tell which gains it found");
    FrameReader<AudioFrame> reader =
        decoder.open(CORDON, with(AacMetadata.light(80, 0, 0)), settings);

    assertMoved(Sound.of(reader), 0);
    assertThat(reader.warnings()).singleElement().asString().contains(words);
  }

  @Slow
  @Test
  void transcodeLeavesTheLevelAloneUnlessAsked() {
    Path wave = folder.resolve("out.wav");

    CORDON.transcode(Source.of(loud), Destination.replacing(wave)).run();
    assertMoved(Sound.of(CORDON, wave), 0);
    assertThat(
            Run.cordon("transcode", loud, wave, "--overwrite", "--set", "aac-target-ref-level=96")
                .status())
        .isZero();
    assertMoved(Sound.of(CORDON, wave), -4);
  }
}
