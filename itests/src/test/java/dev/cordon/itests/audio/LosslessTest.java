package dev.cordon.itests.audio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LosslessTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();
  private static final int[] RATES_HZ = {
    8000, 11_025, 22_050, 44_100, 48_000, 88_200, 96_000, 176_400, 192_000, 39_001
  };

  @TempDir Path folder;

  private static byte[] decode(Path file, PcmEncoding encoding) {
    return Media.bytes(
        CORDON.readAudio(Source.of(file), ReadOptions.DEFAULT.withPcmEncoding(encoding)));
  }

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  @Slow
  @ParameterizedTest
  @MethodSource("seeds")
  void flacAndWaveRoundTripsAreBitExact(int seed) throws IOException {
    Random random = new Random(seed);
    PcmEncoding encoding = seed % 3 == 0 ? PcmEncoding.S16 : PcmEncoding.S24;
    int channels = 1 + seed % 8;
    int rateHz = RATES_HZ[seed % RATES_HZ.length];
    byte[] noise = new byte[(1 + random.nextInt(20_000)) * channels * encoding.sampleBytes()];
    random.nextBytes(noise);
    Path wave =
        Files.write(
            folder.resolve("in.wav"),
            Waves.of(Waves.INTEGER, 8 * encoding.sampleBytes(), rateHz, channels, 0, noise));
    Path flac = folder.resolve("out.flac");
    Path back = folder.resolve("back.wav");

    CORDON.transcode(wave, flac).run();
    CORDON.transcode(flac, back).run();

    assertThat(decode(back, encoding)).isEqualTo(noise);
    assertThat(CORDON.probe(Source.of(back)).tracks().getFirst().format().require(Keys.SAMPLE_RATE))
        .isEqualTo(rateHz);
    Needs.program("flac", "flac");
    Run verdict = Run.of("flac", "-t", "-w", flac);
    assertThat(verdict.status()).as(verdict.err()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"S32,1", "F32,3"})
  void waveKeepsWhatIsDeeperThanFlac(PcmEncoding encoding, int tag) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(8 * 4 * 999).order(ByteOrder.LITTLE_ENDIAN);
    new Random(1).doubles(8 * 999).forEach(value -> data.putFloat((float) value));
    Path wave =
        Files.write(folder.resolve("in.wav"), Waves.of(tag, 32, 192_000, 8, 0x63F, data.array()));

    CORDON.transcode(wave, folder.resolve("out.wav")).run();

    assertThat(decode(folder.resolve("out.wav"), encoding)).isEqualTo(data.array());
  }

  @Test
  void floatsOfTwentyFourBitsPassThroughFlacWhole() throws IOException {
    ByteBuffer data = ByteBuffer.allocate(4 * 5000).order(ByteOrder.LITTLE_ENDIAN);
    new Random(1)
        .ints(5000, -1 << 23, 1 << 23)
        .forEach(value -> data.putFloat(value / (float) (1 << 23)));
    Path wave =
        Files.write(
            folder.resolve("in.wav"), Waves.of(Waves.FLOAT, 32, 96_000, 1, 0, data.array()));

    CORDON.transcode(wave, folder.resolve("out.flac")).run();

    assertThat(decode(folder.resolve("out.flac"), PcmEncoding.F32)).isEqualTo(data.array());
  }

  @ParameterizedTest
  @CsvSource({
    "1,8,0,00c0,-1,0.5",
    "3,16,0,00bc0038,-1,0.5",
    "3,16,3,00bc0038,-1,0.5",
    "3,64,0,000000000000f0bf000000000000e03f,-1,0.5",
    "6,8,0,2ad5,-0.984375,0.000244140625",
    "7,8,0,00ff,-0.9803466796875,0"
  })
  void eachKindOfWaveSampleHasItsValue(
      int tag, int bits, int mask, String hex, float left, float right) {
    Sound sound =
        Sound.of(
            CORDON, Waves.of(tag, bits, 8000, 2, mask, HexFormat.of().parseHex(hex.repeat(3000))));

    assertThat(sound.samples()).hasSize(6000).startsWith(left, right).endsWith(left, right);
  }

  @ParameterizedTest
  @CsvSource({"24,32", "20,32", "16,32", "20,24", "16,24"})
  void samplesThatAreNarrowerThanTheirSlotsHaveTheirValues(short validBits, int slotBits) {
    String zeros = "00".repeat(slotBits / 8 - 1);
    byte[] wave =
        Waves.of(
            Waves.INTEGER,
            slotBits,
            8000,
            2,
            3,
            HexFormat.of().parseHex((zeros + "80" + zeros + "40").repeat(30_000)));
    ByteBuffer.wrap(wave).order(ByteOrder.LITTLE_ENDIAN).putShort(38, validBits);

    for (Source source :
        List.of(Source.of("file", wave), Source.of("stream", new ByteArrayInputStream(wave)))) {
      assertThat(Sound.of(CORDON, source, MediaFormat.EMPTY).samples())
          .hasSize(60_000)
          .startsWith(-1, 0.5f)
          .endsWith(-1, 0.5f);
    }
  }
}
