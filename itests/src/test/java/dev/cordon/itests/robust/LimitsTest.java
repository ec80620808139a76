package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Limit;
import dev.cordon.MediaCodec;
import dev.cordon.MediaMuxer;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.SigningKey;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.StandIn;
import dev.cordon.itests.support.TestBundle;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each limit refuses in words that name it, and the same input passes under the default. */
class LimitsTest {
  @AutoClose private static final Cordon USUAL = Cordon.start();

  @TempDir Path folder;

  private static void check(Limit limit, int value, Consumer<Cordon> job) {
    job.accept(USUAL);
    try (Cordon strict = Cordon.start(Settings.fromEnvironment().with(limit, value))) {
      MediaException refusal = catchThrowableOfType(MediaException.class, () -> job.accept(strict));
      assertThat(refusal).hasMessageContaining(limit.settingName());
      assertThat(refusal.kind()).isEqualTo(MediaException.Kind.LIMIT);
    }
  }

  private static void readAll(Cordon cordon, Source source) {
    assertThat(Media.map(cordon.read(source, ReadOptions.DEFAULT), Frame::timeUs)).isNotEmpty();
  }

  private Path matroska(MediaFormat track, Map<String, String> tags, int packetBytes) {
    Path file = folder.resolve("made.mka");
    try (Sandbox sandbox = USUAL.openSandbox()) {
      MediaMuxer muxer =
          sandbox.createMuxer(Contents.of("matroska", List.of(track), tags), Destination.of(file));
      muxer.write(Packet.of(Bytes.copyOf(new byte[packetBytes]), 0, Packet.KEY_FRAME));
      muxer.finish();
    }
    return file;
  }

  @Test
  void videoPixels() {
    check(
        Limit.MAX_VIDEO_PIXELS,
        480 * 270 - 1,
        cordon -> readAll(cordon, Source.of(Product.SAMPLE)));
  }

  @Slow
  @Test
  void videoPixelsThatTheHeaderHides() {
    List<Packet> packets = Media.packets(USUAL, Product.SAMPLE, 0);
    MediaFormat lying =
        USUAL
            .probe(Source.of(Product.SAMPLE))
            .tracks()
            .getFirst()
            .format()
            .with(Keys.WIDTH, 16)
            .with(Keys.HEIGHT, 16);
    check(
        Limit.MAX_VIDEO_PIXELS,
        480 * 270 - 1,
        cordon -> {
          try (Sandbox sandbox = cordon.openSandbox()) {
            MediaCodec<Packet, Frame> decoder = sandbox.createDecoder(lying);
            decoder.offer(packets.getFirst());
            decoder.drain();
            assertThat(decoder.receive()).isInstanceOf(MediaCodec.FormatChanged.class);
          }
        });
  }

  @Slow
  @Test
  void channels() {
    check(Limit.MAX_CHANNELS, 1, cordon -> Media.samples(cordon, Product.SAMPLE));
  }

  @Test
  void tracks() {
    check(Limit.MAX_TRACKS, 1, cordon -> cordon.probe(Source.of(Product.SAMPLE)));
  }

  @Test
  void packet() {
    Path file = matroska(MediaFormat.rawAudio(PcmEncoding.S16, 8000, 1), Map.of(), 2 << 20);
    check(Limit.MAX_PACKET_MIB, 1, cordon -> readAll(cordon, Source.of(file)));
  }

  @Test
  void metadata() {
    Path file =
        matroska(
            MediaFormat.rawAudio(PcmEncoding.S16, 8000, 1),
            Map.of("title", "x".repeat(2 << 20)),
            800);
    check(Limit.MAX_METADATA_MIB, 1, cordon -> cordon.probe(Source.of(file)));
  }

  @Slow
  @Test
  void outputAndNothingOfItStays() {
    check(
        Limit.MAX_OUTPUT_MIB,
        1,
        cordon -> {
          folder.resolve("out.wav").toFile().delete();
          cordon.transcode(Product.SAMPLE, folder.resolve("out.wav")).sampleRate(192_000).run();
        });
    assertThat(folder).isEmptyDirectory();
  }

  @Slow
  @Test
  void copyOfAStream() {
    byte[] padded = Arrays.copyOf(Media.read(Product.SAMPLE), 2 << 20);
    check(
        Limit.MAX_OUTPUT_MIB,
        1,
        cordon -> cordon.probe(Source.of("upload", new ByteArrayInputStream(padded))));
  }

  @Test
  @SuppressWarnings("try") // A resource is only there to be closed.
  void jobsAtOnce() {
    check(
        Limit.MAX_JOBS,
        1,
        cordon -> {
          cordon.openSandbox().close();
          try (Sandbox unused = cordon.openSandbox()) {
            cordon.openSandbox().close();
          }
        });
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"MAX_BUNDLE_MIB,1", "MAX_DESCRIPTOR_KIB,64", "MAX_DESCRIPTOR_DEPTH,8"})
  void bundle(Limit limit, int value) {
    TestBundle large =
        StandIn.bundle("1.0.0", "plain")
            .entry("large", " ".repeat(2 << 20))
            .descriptor(
                " ".repeat(65 << 10)
                    + "<Settings>"
                    + "<a>".repeat(7)
                    + "</a>".repeat(7)
                    + "</Settings>");
    Path jar = SigningKey.of("acme").sign(large, folder);
    for (boolean strict : List.of(true, false)) {
      Settings settings = Homes.trustingAcme(folder).withWarmWorkers(0);
      try (Cordon cordon = Cordon.start(strict ? settings.with(limit, value) : settings)) {
        assertThat(cordon.bundles().verify(jar).findings().toString().contains(limit.settingName()))
            .isEqualTo(strict);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Limit.class)
  void manualHasEachWithItsDefault(Limit limit) throws IOException {
    assertThat(
            Files.readAllLines(Product.ROOT.resolve("docs/security.md")).stream()
                .filter(line -> line.startsWith("| `" + limit.settingName() + "`")))
        .singleElement()
        .asString()
        .contains(" | " + Settings.DEFAULT.get(limit) + " | ");
  }
}
