package dev.cordon.itests.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Extras;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Profiles;
import dev.cordon.media.VideoFrame;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The GPL encoders, on real footage. {@code -Dtables=all} adds the large sizes and CBR. */
@Slow
class X26xTest {
  private static final boolean ALL = "all".equals(System.getProperty("tables"));
  private static final List<BitrateMode> MODES =
      ALL ? List.of(BitrateMode.VBR, BitrateMode.CBR) : List.of(BitrateMode.VBR);
  private static final String FOOTAGE = "bench/crowd_1920x1080_h264_10mbps.mp4";
  private static final long SECOND_US = 1_000_000;

  private static Cordon cordon;

  @TempDir private Path folder;
  @AutoClose private final Sandbox sandbox = cordon.openSandbox();

  @BeforeAll
  static void install(@TempDir Path home) throws IOException {
    cordon = Extras.platform(home);
    Extras.install(cordon, Extras.jar("x26x"), home);
  }

  @AfterAll
  static void stop() {
    cordon.close();
  }

  private Encoding encode(
      Path footage,
      MediaFormat format,
      int frameCount,
      int frameRate,
      ObjIntConsumer<Encoding> beforeFrame) {
    Encoding encoding = new Encoding(sandbox, format);
    assertThat(encoding.encoder.info().name()).startsWith("c2.x26");
    try (FrameReader<VideoFrame> video = cordon.readVideo(footage)) {
      for (int number = 0; number < frameCount; number++) {
        beforeFrame.accept(encoding, number);
        try (VideoFrame frame = video.read().orElseThrow()) {
          encoding.add(frame, number * SECOND_US / frameRate);
        }
      }
      encoding.finish();
    }
    return encoding;
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp4", "mkv", "ts"})
  void transcodeHasBFramesAndKeepsEveryTime(String extension) {
    Path file = folder.resolve("out." + extension);
    Transcode.Result result =
        cordon.transcode(Product.SAMPLE, file).videoCodec("h264").videoBitrate(600_000).run();
    JsonNode frames = Ffmpeg.probe("-show_entries frame=pict_type,pts_time", file).get("frames");

    assertThat(result.warnings()).isEmpty();
    assertThat(frames.findValuesAsText("pict_type")).hasSize(90).contains("B");
    for (int number = 0; number < frames.size(); number++) {
      assertThat(
              frames.get(number).get("pts_time").asDouble()
                  - frames.get(0).get("pts_time").asDouble())
          .isCloseTo(number / 30.0, within(0.002));
    }
    assertThat(Ffmpeg.psnr(file, Product.SAMPLE, 480, 270)).isGreaterThan(35);
  }

  /** The table of CDD 5.2.5. A level is 30 times its name. */
  @ParameterizedTest
  @Timeout(value = 20, unit = TimeUnit.MINUTES)
  @CsvSource({"720,480,1600,90", "1280,720,4000,93", "1920,1080,5000,120", "3840,2160,20000,150"})
  void hevcCellIsEncodedWithinBothWindows(int width, int height, int kilobits, int level) {
    assumeTrue(
        ALL || width <= 720, "with a large frame size: run ./mvnw verify -Dslow -Dtables=all");
    int bitrate = kilobits * 1000;
    for (BitrateMode mode : MODES) {
      Encoding encoding =
          encode(
              Corpus.file(FOOTAGE),
              MediaFormat.video(MediaTypes.VIDEO_HEVC, width, height)
                  .with(Keys.BITRATE, bitrate)
                  .with(Keys.BITRATE_MODE, mode.code())
                  .with(Keys.I_FRAME_INTERVAL_S, 1.0),
              90,
              30,
              (running, number) -> {});
      Path file = encoding.writeTo(folder.resolve(mode + ".mp4"), "mp4");
      JsonNode stream = Ffmpeg.probe("-count_frames -show_streams", file).at("/streams/0");
      double psnr = Ffmpeg.psnr(file, Corpus.file(FOOTAGE), width, height);
      System.out.printf(
          Locale.ROOT,
          "cell hevc %dx%d %s: two seconds %.2f, one second %.2f, %.1f dB%n",
          width,
          height,
          mode,
          encoding.peak(2 * SECOND_US) / bitrate,
          encoding.peak(SECOND_US) / bitrate,
          psnr);

      assertThat(
              List.of(
                  stream.get("profile").asText(),
                  stream.get("level").asInt(),
                  stream.get("nb_read_frames").asInt()))
          .isEqualTo(List.of("Main", level, 90));
      assertThat(encoding.encoder.outputFormat().get(Keys.LEVEL))
          .isEqualTo(Profiles.level(MediaTypes.VIDEO_HEVC, level / 30 + "." + level % 30 / 3));
      assertThat(psnr).isGreaterThan(24);
      assertThat(encoding.peak(2 * SECOND_US)).isBetween(0.85 * bitrate, 1.15 * bitrate);
      assertThat(encoding.peak(SECOND_US)).isLessThan(2.0 * bitrate);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "video/avc,4000,1000",
    "video/avc,300,3000",
    "video/hevc,4000,1000",
    "video/hevc,300,3000"
  })
  void bitrateChangesAtOnceWithNoKeyFrame(String type, int fromKilobits, int toKilobits) {
    for (BitrateMode mode : MODES) {
      Encoding encoding =
          encode(
              Corpus.file(FOOTAGE),
              MediaFormat.video(type, 352, 288)
                  .with(Keys.BITRATE, fromKilobits * 1000)
                  .with(Keys.BITRATE_MODE, mode.code()),
              90,
              30,
              (running, number) -> {
                if (number == 30) {
                  running.encoder.setParameters(
                      MediaFormat.EMPTY.with(Keys.VIDEO_BITRATE, toKilobits * 1000));
                }
              });
      System.out.printf(
          Locale.ROOT,
          "change %s %s to %d: before %.2f, after %.2f%n",
          type,
          mode,
          toKilobits,
          encoding.bitrate(0, SECOND_US) / fromKilobits / 1000,
          encoding.bitrate(SECOND_US, 2 * SECOND_US) / toKilobits / 1000);

      assertThat(encoding.bitrate(0, SECOND_US))
          .isCloseTo(fromKilobits * 1000, withinPercentage(35));
      assertThat(encoding.bitrate(SECOND_US, 2 * SECOND_US))
          .isCloseTo(toKilobits * 1000, withinPercentage(20));
      assertThat(encoding.finish()).filteredOn(Packet::isKeyFrame).hasSize(1);
    }
  }

  @Test
  void bitrateBeyondTheLevelIsRefused() {
    Path footage = Corpus.file(FOOTAGE);
    MediaFormat small =
        MediaFormat.video(MediaTypes.VIDEO_HEVC, 320, 240).with(Keys.BITRATE, 400_000);
    ObjIntConsumer<Encoding> raise =
        (running, unused) ->
            running.encoder.setParameters(MediaFormat.EMPTY.with(Keys.VIDEO_BITRATE, 8_000_000));

    assertThatThrownBy(() -> encode(footage, small, 2, 30, raise))
        .hasMessageContaining("level allows 6000000");
    assertThat(
            encode(
                    footage,
                    small.with(
                        Keys.LEVEL, Profiles.level(MediaTypes.VIDEO_HEVC, "4.1").orElseThrow()),
                    2,
                    30,
                    raise)
                .finish())
        .hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"video/avc", "video/hevc"})
  void bitsFollowTheTimestamps(String type) {
    Encoding encoding =
        encode(
            Corpus.file(FOOTAGE),
            MediaFormat.video(type, 320, 240)
                .with(Keys.BITRATE, 400_000)
                .with(Keys.FRAME_RATE, 30.0),
            40,
            10,
            (running, number) -> {});

    assertThat(encoding.bitrate(SECOND_US, 3 * SECOND_US)).isCloseTo(400_000, withinPercentage(15));
  }

  @Test
  void intraRefreshHealsALossWithNoKeyFrame() {
    Encoding encoding =
        encode(
            Corpus.file(FOOTAGE),
            MediaFormat.video(MediaTypes.VIDEO_AVC, 352, 288)
                .with(Keys.BITRATE, 1_000_000)
                .with(Keys.INTRA_REFRESH_PERIOD, 10),
            60,
            30,
            (running, number) -> {});
    Path whole = encoding.writeTo(folder.resolve("whole.mkv"), "matroska");
    MediaMuxer lossy =
        sandbox.createMuxer(
            Contents.of("matroska", List.of(encoding.encoder.outputFormat()), Map.of()),
            Destination.of(folder.resolve("lossy.mkv")));
    encoding.finish().stream()
        .filter(packet -> packet.timeUs() != 5 * SECOND_US / 30)
        .forEach(lossy::write);
    lossy.finish();
    List<Media.Picture> right = Media.pictures(cordon, whole);
    List<Media.Picture> healed = Media.pictures(cordon, folder.resolve("lossy.mkv"));

    assertThat(Ffmpeg.probe("-show_frames", whole).findValuesAsText("pict_type"))
        .containsOnlyOnce("I");
    assertThat(healed)
        .doesNotContain(right.get(6))
        .endsWith(right.get(40), right.subList(41, 60).toArray(Media.Picture[]::new));
  }

  /** A bare stream has no container to carry the metadata for it. */
  @ParameterizedTest
  @ValueSource(
      strings = {"video_1280x720_hevc_hdr10_static_3mbps.mp4", "hdr10_plus_vp9_sample.webm"})
  void hdrMetadataTravelsInsideTheStream(String name) {
    Path source = Corpus.file("video/" + name);
    Path bare = folder.resolve("out.hevc");
    cordon.transcode(source, bare).size(320, 180).duration(Duration.ofMillis(200)).run();
    Function<Path, MediaFormat> hdr =
        file -> {
          try (FrameReader<VideoFrame> video = cordon.readVideo(file);
              VideoFrame frame = video.read().orElseThrow()) {
            return frame
                .format()
                .only(
                    Keys.HDR_STATIC_INFO,
                    Keys.HDR10_PLUS_INFO,
                    Keys.CICP_PRIMARIES,
                    Keys.CICP_TRANSFER);
          }
        };

    assertThat(hdr.apply(bare)).isEqualTo(hdr.apply(source)).isNotEqualTo(MediaFormat.EMPTY);
    JsonNode probed = Ffmpeg.probe("-show_streams -show_frames", bare);
    assertThat(probed.at("/streams/0/profile").asText()).isEqualTo("Main 10");
    assertThat(probed.findValuesAsText("side_data_type").toString())
        .contains(name.contains("plus") ? "HDR10+" : "Mastering display");
  }

  @Test
  void eachEngineHasAWorkerToItself() {
    sandbox.openExtractor(Product.SAMPLE);
    sandbox.createEncoder(MediaFormat.video(MediaTypes.VIDEO_HEVC, 320, 240));

    List<List<String>> engines =
        Extras.mappings(sandbox).stream()
            .map(
                files ->
                    files
                        .lines()
                        .filter(line -> line.endsWith("libavcodec.so.62"))
                        .map(line -> line.substring(line.indexOf('/')))
                        .distinct()
                        .toList())
            .toList();
    assertThat(engines)
        .hasSize(2)
        .doesNotHaveDuplicates()
        .allSatisfy(engine -> assertThat(engine).hasSize(1));
  }
}
