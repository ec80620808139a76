package dev.cordon.itests.uploads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HlsTest {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final int TS_PACKET_BYTES = 188;

  @AutoClose private static final Cordon CORDON = Cordon.start();
  private final Uploads uploads;
  private final Path site;
  private final Path out;

  HlsTest(@TempDir Path folder) throws IOException {
    uploads = new Uploads(folder);
    site = Files.createDirectory(folder.resolve("site"));
    out = site.resolve("out.m3u8");
  }

  private static List<String> found(String pattern, Path playlist) {
    return Pattern.compile(pattern, Pattern.MULTILINE)
        .matcher(new String(Media.read(playlist), UTF_8))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private List<Path> filesIn(Path playlist) {
    return found("^([^#].*)$", playlist).stream().map(site::resolve).toList();
  }

  private Map<String, String> siteByName() throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    try (Stream<Path> files = Files.list(site)) {
      files.forEach(
          file ->
              hashes.put(
                  String.valueOf(file.getFileName()),
                  Files.isDirectory(file) ? "folder" : Media.md5(Media.read(file))));
    }
    return hashes;
  }

  private Transcode small(Destination destination) {
    return CORDON
        .transcode(Source.of(Product.SAMPLE), destination)
        .size(96, 54)
        .segmentLength(SECOND);
  }

  @Test
  void segmentsHaveSafeNamesAndContinueEachOther() throws IOException {
    Path playlist = site.resolve("#1 \"a\"\n?.m3u8");

    small(Destination.of(playlist)).run();

    assertThat(found("^([^#].*)$", playlist))
        .hasSize(3)
        .allMatch(name -> name.matches("[\\w-]+\\.ts"));
    assertThat(siteByName()).hasSize(4);
    assertThat(found("^#EXT-X-(TARGETDURATION.*|ENDLIST)", playlist))
        .containsExactly("TARGETDURATION:1", "ENDLIST");
    Map<Integer, Integer> counters = new HashMap<>();
    for (Path segment : filesIn(playlist)) {
      assertThat(Media.pictures(CORDON, segment)).hasSize(30);
      byte[] bytes = Media.read(segment);
      for (int at = 0; at < bytes.length; at += TS_PACKET_BYTES) {
        int counter = bytes[at + 3] & 0x0F;
        Integer previous =
            counters.put((bytes[at + 1] & 0x1F) << 8 | (bytes[at + 2] & 0xFF), counter);
        assertThat(counter).isEqualTo(previous == null ? 0 : (previous + 1) % 16);
      }
    }
  }

  @Test
  void filesThatAreThereAreReplacedOnlyIfAskedAndOnlyAllTogether() throws IOException {
    Files.writeString(site.resolve("out-00001.ts"), "mine");
    Map<String, String> before = siteByName();

    assertThatThrownBy(small(Destination.of(out))::run)
        .hasMessageContaining("out-00001.ts exists already");
    assertThat(siteByName()).isEqualTo(before);

    Path obstacle = Files.createDirectory(site.resolve("out-00002.ts"));
    assertThatThrownBy(small(Destination.replacing(out))::run).hasMessageContaining("is a folder");
    Files.delete(obstacle);
    assertThat(siteByName()).isEqualTo(before);

    small(Destination.replacing(out)).run();
    assertThat(siteByName()).hasSize(4).doesNotContainValue(before.get("out-00001.ts"));
  }

  @Test
  void optionsThatCannotWorkAreRefused() {
    Map<String, Transcode> refused =
        Map.of(
            "are options for HLS",
            CORDON.transcode(Product.SAMPLE, site.resolve("out.mp4")).renditions(90),
            "name a file",
            small(Destination.of("out.m3u8", OutputStream.nullOutputStream())),
            "copied keeps its height",
            CORDON.transcode(Product.SAMPLE, out).videoCodec(Transcode.COPY).renditions(90),
            "no video to make renditions of",
            CORDON.transcode(Product.SAMPLE, out).videoCodec(Transcode.NONE).renditions(90));

    refused.forEach((message, job) -> assertThatThrownBy(job::run).hasMessageContaining(message));
    assertThat(site).isEmptyDirectory();
  }

  @Slow
  @Test
  void limitCountsAllFilesTogether() {
    // Each rendition takes 0.7 MiB of this audio.
    Path input =
        uploads.make(
            "loud.mp4",
            "-f lavfi -i color=s=64x48:r=2:d=9 -f lavfi -i anoisesrc=d=9 -c:a ac3 -b:a 640k");
    try (Cordon limited = Cordon.start(Settings.DEFAULT.with(Limit.MAX_OUTPUT_MIB, 1))) {
      assertThatThrownBy(
              limited.transcode(input, out).audioCodec(Transcode.COPY).renditions(48, 32)::run)
          .isInstanceOfSatisfying(
              MediaException.class, e -> assertThat(e.kind()).isEqualTo(MediaException.Kind.LIMIT));
      assertThat(site).isEmptyDirectory();

      limited.transcode(input, out).audioCodec(Transcode.COPY).renditions(48).run();
    }
  }

  private void awaitSecondSegment() {
    Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> {
              try (Stream<Path> files = Files.walk(site)) {
                return files.anyMatch(file -> file.endsWith("out-00001.ts"));
              }
            });
  }

  @Slow
  @Test
  void cancelledJobLeavesNothing() {
    CompletableFuture<Transcode.Result> job =
        CORDON.join(Collections.nCopies(30, Product.SAMPLE), out).segmentLength(SECOND).runAsync();
    awaitSecondSegment();

    assertThat(job.cancel(true)).isTrue();

    Awaitility.await().untilAsserted(() -> assertThat(site).isEmptyDirectory());
  }

  @Slow
  @Test
  void terminatedCommandLeavesNothing() throws IOException, InterruptedException {
    byte[] stream = Media.read(uploads.make("in.ts", "-f lavfi -i testsrc2=s=320x180:d=20 -q:v 2"));
    Process process =
        Run.cordonCommand(
                "transcode", "-", out, "--size", "64x36", "--segment-length", "1", "--quiet")
            .start();
    try {
      // The input stays open, so the job can't end by itself.
      process.getOutputStream().write(stream);
      process.getOutputStream().flush();
      awaitSecondSegment();
    } finally {
      process.toHandle().destroy();
      process.waitFor();
    }

    assertThat(site).isEmptyDirectory();
  }

  @Slow
  @Test
  void masterPlaylistTellsTheTruthOfAlignedRenditions() {
    Transcode.Result result =
        CORDON
            .transcode(Product.SAMPLE, out)
            .renditions(1080, 90)
            .segmentLength(Duration.ofMillis(750))
            .run();

    assertThat(result.warnings()).singleElement().asString().contains("is not enlarged");
    assertThat(found("RESOLUTION=(\\w+,FRAME-RATE=[\\d.]+)", out))
        .containsExactly("480x270,FRAME-RATE=30.000", "160x90,FRAME-RATE=30.000");
    List<Path> variants = filesIn(out);
    for (int index = 0; index < variants.size(); index++) {
      List<Path> segments = filesIn(variants.get(index));
      List<Double> lengthsS =
          found("EXTINF:([\\d.]+)", variants.get(index)).stream().map(Double::valueOf).toList();
      double[] bits =
          segments.stream().mapToDouble(file -> 8.0 * Media.read(file).length).toArray();
      assertThat(Double.valueOf(found(":BANDWIDTH=(\\d+)", out).get(index)))
          .isCloseTo(
              IntStream.range(0, bits.length)
                  .mapToDouble(at -> bits[at] / lengthsS.get(at))
                  .max()
                  .orElseThrow(),
              within(2.0));
      assertThat(Double.valueOf(found("AVERAGE-BANDWIDTH=(\\d+)", out).get(index)))
          .isCloseTo(
              Arrays.stream(bits).sum() / lengthsS.stream().mapToDouble(Double::doubleValue).sum(),
              within(2.0));
      Path raw = uploads.make("raw.h264", "-i " + segments.getFirst() + " -c copy");
      assertThat(found("CODECS=\"(.*?)\"", out).get(index))
          .isEqualTo(
              "avc1."
                  + HexFormat.of()
                      .formatHex(Media.read(raw))
                      .replaceFirst(".*?00000167(.{6}).*", "$1")
                  + ",mp4a.40.2");
      assertThat(
              segments.stream()
                  .map(
                      file ->
                          Probed.lines(file, "-select_streams v -show_entries packet=pts,flags")
                              .getFirst())
                  .map(line -> line.substring(0, line.indexOf('K') + 1)))
          .containsExactly("900000,K", "969000,K", "1035000,K", "1104000,K");
      assertThat(new Played(variants.get(index)).frameTimesS()).hasSize(90);
    }
  }

  @Slow
  @Test
  void joinPlaysInSync() {
    Path clip = uploads.make("clip.mp4", Uploads.flashesAndBeeps(2));
    CORDON.join(List.of(clip, clip), out).segmentLength(SECOND).run();

    Played played = new Played(uploads.make("whole.mkv", "-i " + out + " -c copy"));

    assertThat(filesIn(out)).hasSize(4);
    assertThat(played.flashesS())
        .hasSize(4)
        .zipSatisfy(
            played.beepsS(), (flash, beep) -> assertThat(flash).isCloseTo(beep, within(0.015)));
  }
}
