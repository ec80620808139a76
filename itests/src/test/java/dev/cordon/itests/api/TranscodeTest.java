package dev.cordon.itests.api;

import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Limit;
import dev.cordon.MediaMuxer;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Bytes;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranscodeTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  @TempDir Path folder;

  private static MediaFormat track(Path file, int index) {
    return CORDON.probe(Source.of(file)).tracks().get(index).format();
  }

  /** Returns when the sound first gets loud, in microseconds. */
  private static double onsetUs(Path file) {
    for (double timeUs : Media.map(CORDON.readAudio(file), TranscodeTest::onsetUs)) {
      if (!Double.isNaN(timeUs)) {
        return timeUs;
      }
    }
    throw new AssertionError(file + " is silent");
  }

  private static double onsetUs(AudioFrame frame) {
    short[] samples = frame.samples().toArray(JAVA_SHORT_UNALIGNED);
    return IntStream.range(0, samples.length)
        .filter(at -> Math.abs(samples[at]) > 6000)
        .mapToDouble(at -> frame.timeUs() + 1e6 * at / frame.channelCount() / frame.sampleRateHz())
        .findFirst()
        .orElse(Double.NaN);
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "webm,vp9,opus",
    "webm,vp8,opus",
    "mp4,h264,aac",
    "mp4,vp9,flac",
    "mov,h264,pcm",
    "mkv,h264,flac"
  })
  void keepsEveryPictureItsColoursAndTheTitle(String extension, String video, String audio) {
    Path output = folder.resolve("out." + extension);
    Transcode.Result result =
        CORDON.transcode(Product.SAMPLE, output).videoCodec(video).audioCodec(audio).run();

    Contents written = CORDON.probe(Source.of(output));
    assertThat(result.warnings()).isEmpty();
    assertThat(written.format().require(Keys.DURATION_US)).isCloseTo(3_000_000, within(40_000L));
    assertThat(written.tags()).containsEntry("title", "Ripples");
    assertThat(ColorAspects.of(written.tracks().getFirst().format()).primaries()).isEqualTo(1);
    // In RGB, so that a lost matrix or range would show.
    ReadOptions rgb = ReadOptions.DEFAULT.withPixelFormat(PixelFormat.RGB);
    assertThat(
            Media.psnr(
                Media.bytes(CORDON.readVideo(Source.of(output), rgb)),
                Media.bytes(CORDON.readVideo(Source.of(Product.SAMPLE), rgb))))
        .isGreaterThan(35);
  }

  @ParameterizedTest
  @ValueSource(strings = {"webm", "mp4"})
  void keepsUnevenTimesAndSoundThatStartsLate(String extension) {
    Path input = Product.clip("late-sound-vfr.mkv");
    Path output = folder.resolve("out." + extension);
    CORDON.transcode(input, output).run();

    assertThat(Media.map(CORDON.readVideo(output), Frame::timeUs))
        .hasSize(26)
        .isEqualTo(Media.map(CORDON.readVideo(input), Frame::timeUs));
    assertThat(onsetUs(output)).isGreaterThan(490_000).isCloseTo(onsetUs(input), within(2_000.0));
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"90,0", "180,0", "270,0", "0,1", "90,1"})
  void turnsThePixelsUprightAndACopyKeepsTheFlag(int degrees, int mirrored) {
    Path turned = folder.resolve("turned.mp4");
    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaFormat format =
          track(Product.SAMPLE, 0)
              .with(Keys.ROTATION_DEGREES, degrees)
              .with(Keys.MIRRORED, mirrored);
      MediaMuxer muxer =
          sandbox.createMuxer(
              Contents.of("mp4", List.of(format), Map.of()), Destination.of(turned));
      Media.packets(CORDON, Product.SAMPLE, 0).subList(0, 1).forEach(muxer::write);
      muxer.finish();
    }
    CORDON.transcode(turned, folder.resolve("upright.mp4")).run();
    CORDON.transcode(turned, folder.resolve("copy.mp4")).videoCodec("copy").run();

    MediaFormat copy = track(folder.resolve("copy.mp4"), 0);
    assertThat(List.of(copy.get(Keys.ROTATION_DEGREES, 0), copy.get(Keys.MIRRORED, 0)))
        .containsExactly(degrees, mirrored);
    assertThat(track(folder.resolve("upright.mp4"), 0).has(Keys.ROTATION_DEGREES)).isFalse();
    byte[] source = Media.bytes(CORDON.readVideo(turned));
    byte[] expected = new byte[480 * 270];
    int width = degrees % 180 == 0 ? 480 : 270;
    for (int at = 0; at < expected.length; at++) {
      int x = mirrored == 1 ? width - 1 - at % width : at % width;
      int y = at / width;
      expected[at] =
          source[
              switch (degrees) {
                case 90 -> (269 - x) * 480 + y;
                case 180 -> (269 - y) * 480 + 479 - x;
                case 270 -> x * 480 + 479 - y;
                default -> y * 480 + x;
              }];
    }
    assertThat(
            Media.psnr(
                Arrays.copyOf(
                    Media.bytes(CORDON.readVideo(folder.resolve("upright.mp4"))), expected.length),
                expected))
        .isGreaterThan(35);
  }

  @Test
  void cutsAtTheVeryFrameAndSampleAndFitsTheBox() {
    Path output = folder.resolve("out.mkv");
    CORDON
        .transcode(Product.SAMPLE, output)
        .start(Duration.ofMillis(1500))
        .duration(Duration.ofSeconds(1))
        .size(240, 240)
        .audioCodec("flac")
        .run();

    assertThat(Media.map(CORDON.readVideo(output), frame -> frame.width() + "x" + frame.height()))
        .hasSize(30)
        .containsOnly("240x136");
    assertThat(Media.samples(CORDON, output)).hasSize(2 * 44_100);
    assertThat(onsetUs(output)).isCloseTo(500_000, within(2_000.0));
  }

  @ParameterizedTest
  @CsvSource({"S16,1,8000", "S24,6,96000"})
  void flacAndWaveRoundTripsAreBitExact(PcmEncoding encoding, int channels, int rateHz) {
    byte[] noise = new byte[10_001 * channels * encoding.sampleBytes()];
    new Random(1).nextBytes(noise);
    Path wave = folder.resolve("noise.wav");
    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaMuxer muxer =
          sandbox.createMuxer(
              Contents.of(
                  "wav", List.of(MediaFormat.rawAudio(encoding, rateHz, channels)), Map.of()),
              Destination.of(wave));
      muxer.write(Packet.of(Bytes.copyOf(noise), 0, Packet.KEY_FRAME));
      muxer.finish();
    }
    CORDON.transcode(wave, folder.resolve("noise.flac")).run();
    CORDON.transcode(folder.resolve("noise.flac"), folder.resolve("back.wav")).run();

    assertThat(
            Media.bytes(
                CORDON.readAudio(
                    Source.of(folder.resolve("back.wav")),
                    ReadOptions.DEFAULT.withPcmEncoding(encoding))))
        .isEqualTo(noise);
    assertThat(track(folder.resolve("noise.flac"), 0).require(Keys.DURATION_US))
        .isCloseTo(10_001_000_000L / rateHz, within(1L));
  }

  @Test
  void copyOfVorbisKeepsItsHeaders() {
    Path output = folder.resolve("out.webm");
    CORDON.transcode(Product.clip("vorbis.ogg"), output).audioCodec("copy").run();
    assertThat(Media.samples(CORDON, output))
        .startsWith(Media.samples(CORDON, Product.clip("vorbis.ogg")));
  }

  @Test
  void writesAStreamThatIsNotSeekable() {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    CORDON
        .transcode(Source.of(Product.SAMPLE), Destination.of("response", stream))
        .container("mp4")
        .run();
    assertThat(
            Media.map(
                CORDON.readVideo(
                    Source.of("response", new ByteArrayInputStream(stream.toByteArray())),
                    ReadOptions.DEFAULT),
                Frame::timeUs))
        .hasSize(90);
  }

  @Test
  void failureLeavesTheOldFileAndNothingElse() throws IOException {
    Path output = Files.writeString(folder.resolve("out.webm"), "old");
    Transcode failing =
        CORDON
            .transcode(Source.of(Product.SAMPLE), Destination.replacing(output))
            .onProgress(unused -> Thread.currentThread().interrupt());

    assertThat(catchThrowableOfType(MediaException.class, failing::run).kind())
        .isEqualTo(MediaException.Kind.CANCELLED);
    assertThat(Thread.interrupted()).isTrue();
    assertThatThrownBy(CORDON.transcode(Product.SAMPLE, output)::run)
        .hasMessageContaining("out.webm: it exists already");
    assertThatThrownBy(CORDON.transcode(Source.of(output), Destination.replacing(output))::run)
        .hasMessageContaining("the input itself");
    assertThat(output).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.webm");
  }

  @Slow
  @Test
  void longStreamPassesThroughLessMemoryThanItFills() {
    // 640 MiB of sound, with the header of a WAVE file whose length is not known.
    ByteBuffer header = ByteBuffer.allocate(44).order(ByteOrder.LITTLE_ENDIAN);
    header
        .put("RIFF".getBytes(US_ASCII))
        .putInt(-1)
        .put("WAVEfmt ".getBytes(US_ASCII))
        .putInt(16)
        .putShort((short) 1)
        .putShort((short) 8);
    header
        .putInt(192_000)
        .putInt(192_000 * 16)
        .putShort((short) 16)
        .putShort((short) 16)
        .put("data".getBytes(US_ASCII))
        .putInt(-1);
    byte[] mebibyte = new byte[1 << 20];
    Stream<InputStream> parts =
        Stream.concat(Stream.of(header.array()), Stream.generate(() -> mebibyte).limit(640))
            .map(ByteArrayInputStream::new);
    Source source =
        Source.of("long", new java.io.SequenceInputStream(Collections.enumeration(parts.toList())));

    try (Cordon small =
        Cordon.start(Settings.fromEnvironment().with(Limit.WORKER_MEMORY_MIB, 320))) {
      Transcode.Result result =
          small
              .transcode(source, Destination.of("long.wav", OutputStream.nullOutputStream()))
              .run();
      assertThat(result.contents().format().require(Keys.DURATION_US))
          .isCloseTo((640L << 20) * 1_000_000 / (192_000 * 16), within(100L));
    }
  }
}
