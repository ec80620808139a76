package dev.cordon.itests.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.Sandbox;
import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Profiles;
import dev.cordon.media.VideoFrame;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The encoding tables and limits of CDD 5.2, on real footage. {@code -Dtables=all} adds the large
 * sizes and CBR.
 */
@Slow
class EncodingTablesTest {
  private static final boolean ALL = "all".equals(System.getProperty("tables"));
  private static final String FOOTAGE = "bench/crowd_1920x1080_h264_10mbps.mp4";
  private static final long SECOND_US = 1_000_000;
  private static final Map<String, String> TYPES =
      Map.of(
          "h264",
          MediaTypes.VIDEO_AVC,
          "vp8",
          MediaTypes.VIDEO_VP8,
          "vp9",
          MediaTypes.VIDEO_VP9,
          "av1",
          MediaTypes.VIDEO_AV1,
          "h263",
          MediaTypes.VIDEO_H263,
          "mpeg4",
          MediaTypes.VIDEO_MPEG4,
          "mpeg2video",
          MediaTypes.VIDEO_MPEG2);

  @AutoClose private static final Cordon CORDON = Cordon.start();
  @AutoClose private final Sandbox sandbox = CORDON.openSandbox();

  private Encoding encode(
      MediaFormat format, int frameCount, int frameRate, ObjIntConsumer<Encoding> beforeFrame) {
    Path footage = Corpus.file(FOOTAGE);
    Encoding encoding = new Encoding(sandbox, format.with(Keys.I_FRAME_INTERVAL_S, 1.0));
    try (FrameReader<VideoFrame> video = CORDON.readVideo(footage)) {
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

  /**
   * The level is the highest that the cell may have, in ffprobe's numbers; VP9's is read from its
   * CodecPrivate.
   */
  @ParameterizedTest
  @Timeout(value = 20, unit = TimeUnit.MINUTES)
  @CsvSource({
    "h264,baseline,Constrained Baseline,30,320,240,20,384",
    "h264,baseline,Constrained Baseline,30,720,480,30,2000",
    "h264,main,Main,40,1280,720,30,4000",
    "h264,main,Main,40,1920,1080,30,10000",
    "vp8,main,0,0,320,180,30,800",
    "vp8,main,0,0,640,360,30,2000",
    "vp8,main,0,0,1280,720,30,4000",
    "vp8,main,0,0,1920,1080,30,10000",
    "vp9,0,Profile 0,30,720,480,30,1600",
    "vp9,0,Profile 0,31,1280,720,30,4000",
    "vp9,0,Profile 0,40,1920,1080,30,5000",
    "vp9,0,Profile 0,50,3840,2160,30,20000",
    "vp9,2,Profile 2,21,640,360,30,1200",
    "h263,baseline,,0,176,144,15,128",
    "mpeg4,simple,Simple Profile,3,352,288,15,384",
    "mpeg2video,main,Main,8,720,480,30,4000",
    "av1,main-8,Main,4,640,360,30,1200"
  })
  void cellIsEncodedWithinBothWindows(
      String codec,
      String profile,
      String probedProfile,
      int level,
      int width,
      int height,
      int frameRate,
      int kilobits,
      @TempDir Path folder) {
    assumeTrue(
        ALL || width <= 720, "with a large frame size: run ./mvnw verify -Dslow -Dtables=all");
    String type = TYPES.get(codec);
    int bitrate = kilobits * 1000;
    int frameCount = (ALL ? 5 : 3) * frameRate;
    MediaFormat format =
        MediaFormat.video(type, width, height)
            .with(Keys.FRAME_RATE, (double) frameRate)
            .with(Keys.BITRATE, bitrate)
            .with(Keys.PROFILE, Profiles.profile(type, profile).orElseThrow());
    Needs.installed(
        !profile.equals("2") || CORDON.codecs().findEncoder(format, CodecChoice.BEST).isPresent(),
        "libvpx",
        "libvpx7");

    for (BitrateMode mode :
        ALL ? List.of(BitrateMode.VBR, BitrateMode.CBR) : List.of(BitrateMode.VBR)) {
      Encoding encoding =
          encode(
              format.with(Keys.BITRATE_MODE, mode.code()),
              frameCount,
              frameRate,
              (running, number) -> {});
      Path file = encoding.writeTo(folder.resolve(mode + ".mkv"), "matroska");
      JsonNode stream = Ffmpeg.probe("-count_frames -show_streams", file).at("/streams/0");
      double psnr = Ffmpeg.psnr(file, Corpus.file(FOOTAGE), width, height);
      System.out.printf(
          Locale.ROOT,
          "cell %s %s %dx%d %d kbps %s: mean %.2f, two seconds %.2f, one second %.2f, %.1f dB%n",
          codec,
          profile,
          width,
          height,
          kilobits,
          mode,
          encoding.bitrate(0, frameCount / frameRate * SECOND_US) / bitrate,
          encoding.peak(2 * SECOND_US) / bitrate,
          encoding.peak(SECOND_US) / bitrate,
          psnr);

      assertThat(stream.get("codec_name").asText()).isEqualTo(codec);
      assertThat(stream.path("profile").textValue()).isEqualTo(probedProfile);
      assertThat(stream.get("nb_read_frames").asInt()).isEqualTo(frameCount);
      if (codec.equals("vp9")) {
        assertThat(encoding.encoder.outputFormat().require(Keys.CSD_0).toArray())
            .startsWith(1, 1, Integer.parseInt(profile), 2, 1, level);
        assertThat(new String(Media.read(file), ISO_8859_1))
            .as("CodecPrivate")
            .contains("c\u00A2\u008C\1\1");
      } else {
        assertThat(stream.get("level").asInt()).isLessThanOrEqualTo(level);
      }
      assertThat(psnr).isGreaterThan(24);
      assertThat(encoding.peak(2 * SECOND_US)).isBetween(0.85 * bitrate, 1.15 * bitrate);
      assertThat(encoding.peak(SECOND_US)).isLessThan(2.0 * bitrate);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"h264", "vp8", "vp9", "av1", "mpeg4", "mpeg2video", "h263"})
  void bitrateChangesAtOnceWithNoKeyFrame(String codec) {
    for (BitrateMode mode :
        ALL ? List.of(BitrateMode.VBR, BitrateMode.CBR) : List.of(BitrateMode.CBR)) {
      MediaFormat format =
          MediaFormat.video(TYPES.get(codec), 352, 288)
              .with(Keys.BITRATE, 4_000_000)
              .with(Keys.BITRATE_MODE, mode.code());
      Encoding encoding =
          encode(
              format,
              105,
              30,
              (running, number) -> {
                if (number == 45) {
                  running.encoder.setParameters(
                      MediaFormat.EMPTY.with(Keys.VIDEO_BITRATE, 1_000_000));
                }
              });
      System.out.printf(
          Locale.ROOT,
          "change %s %s: before %.2f, after %.2f%n",
          codec,
          mode,
          encoding.bitrate(0, 1_500_000) / 4e6,
          encoding.bitrate(1_500_000, 2 * SECOND_US) / 1e6);

      assertThat(encoding.bitrate(0, 1_500_000)).isGreaterThan(3e6);
      assertThat(encoding.bitrate(1_500_000, 2 * SECOND_US)).isCloseTo(1e6, withinPercentage(20));
      assertThat(encoding.finish().stream().filter(Packet::isKeyFrame).map(Packet::timeUs))
          .containsExactly(0L, SECOND_US, 2 * SECOND_US, 3 * SECOND_US);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"h264", "vp8", "vp9", "av1", "mpeg4"})
  void bitsFollowTheTimestampsAndNotTheStatedFrameRate(String codec) {
    Encoding encoding =
        encode(
            MediaFormat.video(TYPES.get(codec), 320, 240)
                .with(Keys.BITRATE, 400_000)
                .with(Keys.FRAME_RATE, 30.0),
            40,
            10,
            (running, number) -> {});

    assertThat(encoding.bitrate(SECOND_US, 3 * SECOND_US)).isCloseTo(400_000, withinPercentage(15));
  }
}
