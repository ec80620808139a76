package dev.cordon.itests.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.MediaCodec;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Processor;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Bytes;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HdrTest {
  /** A P3 display of 1000 nits, MaxCLL 900 and MaxFALL 300. */
  private static final Bytes STATIC_INFO =
      Keys.HDR_STATIC_INFO.parse(
          "00" + "d084803e" + "c233c486" + "4c1db80b" + "133d4240" + "e8033200" + "84032c01");

  @AutoClose private static final Cordon CORDON = Cordon.start();
  @TempDir Path folder;

  private static void assumeDeepVp9() {
    Needs.installed(
        CORDON.codecs().named("c2.cordon.vp9.encoder.deep").orElseThrow().isAvailable(),
        "libvpx",
        "libvpx7");
  }

  private static MediaFormat track(Path file) {
    return CORDON.probe(Source.of(file)).firstVideo().orElseThrow().format();
  }

  /** Returns ffprobe's HDR10 values in Android's layout. */
  private static Bytes probedStaticInfo(Path file) {
    JsonNode report = Ffmpeg.probe("-show_streams -show_frames -read_intervals %+#1", file);
    ByteBuffer info = ByteBuffer.allocate(25).order(ByteOrder.LITTLE_ENDIAN).put((byte) 0);
    for (String name :
        "red_x red_y green_x green_y blue_x blue_y white_point_x white_point_y max_luminance min_luminance max_content max_average"
            .split(" ", -1)) {
      String[] fraction = (report.findPath(name).asText("0") + "/1").split("/", -1);
      double value =
          fraction[0].isEmpty()
              ? 0
              : Double.parseDouble(fraction[0]) / Double.parseDouble(fraction[1]);
      info.putChar(
          (char)
              Math.round(
                  value
                      * (name.matches(".*_[xy]")
                          ? 50_000
                          : name.equals("min_luminance") ? 10_000 : 1)));
    }
    return Bytes.copyOf(info.array());
  }

  /**
   * Returns each frame's HDR10+ values, as our engine's own ffprobe prints them. Older ones don't
   * read them in WebM.
   */
  private static List<String> probedHdr10Plus(Path file) {
    Path peer = Path.of("target/peer", Processor.FFMPEG_FOLDER).toAbsolutePath();
    assertThat(peer.resolve("ffprobe").toFile().setExecutable(true)).isTrue();
    String report =
        Run.of(
                "env",
                "LD_LIBRARY_PATH=" + peer,
                peer.resolve("ffprobe"),
                "-v",
                "error",
                "-select_streams",
                "v:0",
                "-show_entries",
                "frame_side_data",
                "-of",
                "default",
                file)
            .out();
    return Pattern.compile("application version[^\\[]*")
        .matcher(report)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static List<Optional<Bytes>> hdr10Plus(Path file) {
    return Media.map(CORDON.readVideo(file), frame -> frame.format().get(Keys.HDR10_PLUS_INFO));
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {
        "video_1280x720_hevc_hdr10_static_3mbps.mp4",
        "sample_with_colr_mdcv_and_clli.mp4",
        "hdr10tags-both.mkv",
        "hdr-regular.mkv"
      })
  void hdr10ValuesAreFfprobesAndSurviveVp9InWebm(String name) {
    Path file = Corpus.file("video/" + name);
    Bytes expected = probedStaticInfo(file);
    assertThat(track(file).get(Keys.HDR_STATIC_INFO).map(Bytes::toArray).orElseThrow())
        .isEqualTo(expected.toArray());
    try (FrameReader<VideoFrame> video = CORDON.readVideo(file)) {
      assertThat(video.read().orElseThrow().format().get(Keys.HDR_STATIC_INFO)).contains(expected);
    }
    assumeDeepVp9();
    Path webm = folder.resolve("out.webm");

    CORDON
        .transcode(file, webm)
        .size(128, 128)
        .duration(Duration.ofMillis(300))
        .audioCodec("none")
        .run();

    JsonNode stream = Ffmpeg.probe("-show_streams", webm).at("/streams/0");
    assertThat(List.of(stream.get("profile").asText(), stream.get("color_transfer").asText()))
        .containsExactly("Profile 2", "smpte2084");
    assertThat(probedStaticInfo(webm)).isEqualTo(expected);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"hdr-regular.mkv", "hdr10_plus_vp9_sample.webm"})
  void hdr10PlusValuesAreFfprobesAndSurviveVp9InWebm(String name) {
    Path file = Corpus.file("video/" + name);
    List<String> probed = probedHdr10Plus(file);
    List<Optional<Bytes>> ours = hdr10Plus(file);
    // After the header, the version and one window, 27 bits give the target's luminance; after a
    // flag, 17 give the first MaxSCL.
    long bits = ours.getFirst().orElseThrow().asBuffer().getLong(7);
    assertThat(probed.getFirst())
        .contains(
            "targeted_system_display_maximum_luminance=" + (bits >>> 35 & 0x7FFFFFF) + "/",
            "maxscl=" + (bits >>> 17 & 0x1FFFF) + "/");
    assumeDeepVp9();
    Path webm = folder.resolve("out.webm");

    CORDON.transcode(file, webm).size(64, 64).run();

    assertThat(probedHdr10Plus(webm)).isEqualTo(probed);
    assertThat(hdr10Plus(webm)).isEqualTo(ours);
  }

  @ParameterizedTest
  @ValueSource(strings = {MediaTypes.VIDEO_VP9, MediaTypes.VIDEO_AV1})
  void metadataIsAcceptedFromTheApplication(String type) {
    if (type.equals(MediaTypes.VIDEO_VP9)) {
      assumeDeepVp9();
    }
    // One window for a display of 400 nits, with no percentiles and no curve.
    Bytes dynamic = Keys.HDR10_PLUS_INFO.parse("b5003c0001040140000c80" + "00".repeat(11));
    MediaFormat source = track(Product.clip("hdr-444.webm"));
    Path file = folder.resolve("out.webm");
    try (Sandbox sandbox = CORDON.openSandbox();
        FrameReader<VideoFrame> video =
            CORDON.readVideo(
                Source.of(Product.clip("hdr-444.webm")),
                ReadOptions.DEFAULT.withPixelFormat(PixelFormat.P010))) {
      Encoding encoding =
          new Encoding(
              sandbox,
              MediaFormat.video(type, 66, 34)
                  .with(ColorAspects.of(source).toFormat())
                  .with(Keys.CODED_PIXEL_FORMAT, "i420p10")
                  .with(Keys.HDR_STATIC_INFO, STATIC_INFO));
      for (VideoFrame frame : video) {
        if (frame.timeUs() == 100_000) {
          encoding.encoder.setParameters(MediaFormat.EMPTY.with(Keys.HDR10_PLUS_INFO, dynamic));
        }
        encoding.add(frame, frame.timeUs());
      }
      encoding.writeTo(file, "webm");
    }

    assertThat(track(file).require(Keys.HDR_STATIC_INFO)).isEqualTo(STATIC_INFO);
    assertThat(hdr10Plus(file))
        .extracting(Optional::isPresent)
        .containsExactly(false, true, false, false, false);
    assertThat(hdr10Plus(file).get(1).orElseThrow().toArray())
        .startsWith(Arrays.copyOf(dynamic.toArray(), 12));
  }

  @Test
  void av1MetadataIsReadFromTheBitstream() {
    Path ivf = folder.resolve("bare.ivf");
    CORDON.transcode(Product.clip("hdr-444.webm"), ivf).videoCodec("av1").run();
    Packet first = Media.packets(CORDON, ivf, 0).getFirst();
    // A metadata unit for the content's light level, after the temporal delimiter.
    byte[] unit =
        ByteBuffer.allocate(first.data().size() + 8)
            .put(first.data().asBuffer().limit(2))
            .put(HexFormat.of().parseHex("2a06010384012c80"))
            .put(first.data().asBuffer().position(2))
            .array();

    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaCodec<Packet, Frame> decoder = sandbox.createDecoder(track(ivf));
      decoder.offer(Packet.of(Bytes.copyOf(unit), 0, Packet.KEY_FRAME));
      decoder.drain();
      decoder.receive();

      assertThat(decoder.outputFormat().require(Keys.HDR_STATIC_INFO).toArray())
          .endsWith(0x84, 0x03, 0x2C, 0x01);
    }
  }

  /**
   * Diffuse white is at 58% of PQ and 75% of HLG, and a grey card at 38% of both (ITU-R BT.2408).
   */
  @ParameterizedTest
  @CsvSource({"smpte2084,572", "arib-std-b67,721"})
  void toneMappingKeepsWhiteBrightAndGreyMiddling(String transfer, int white) {
    Path hdr = folder.resolve("hdr.mkv");
    Path sdr = folder.resolve("sdr.mp4");
    Ffmpeg.run(
        "-f lavfi -i"
            + " color=s=96x32:d=0.1,format=yuv420p10le,geq=lum='if(lt(X,32),64,if(lt(X,64),397,"
            + white
            + "))':cb=512:cr=512 -c:v libvpx-vp9 -lossless 1 -color_trc "
            + transfer
            + " -color_primaries bt2020 -colorspace bt2020nc {}",
        hdr);

    assertThat(CORDON.transcode(hdr, sdr).run().warnings())
        .singleElement()
        .asString()
        .contains("tone-mapped");

    byte[] luma = Media.bytes(CORDON.readVideo(sdr));
    assertThat(ColorAspects.of(track(sdr)))
        .isEqualTo(new ColorAspects(1, 1, 1, ColorAspects.RANGE_LIMITED));
    assertThat(Byte.toUnsignedInt(luma[16])).isBetween(15, 18);
    assertThat(Byte.toUnsignedInt(luma[48])).isBetween(100, 125);
    assertThat(Byte.toUnsignedInt(luma[80])).isBetween(195, 235);
  }

  @Slow
  @Test
  void dolbyVisionSharesItsBaseLayersTrackAndSurvivesACopy() {
    Path compatible = Corpus.file("video/dovi-p81.mp4");
    Path copy = folder.resolve("copy.mp4");
    CORDON.transcode(compatible, copy).videoCodec("copy").run();

    for (Path file : List.of(compatible, copy)) {
      assertThat(CORDON.probe(Source.of(file)).tracks())
          .singleElement()
          .extracting(
              found ->
                  found
                      .format()
                      .only(Keys.MIME, Keys.DOLBY_VISION_PROFILE, Keys.DOLBY_VISION_COMPATIBILITY)
                      .asMap())
          .isEqualTo(
              Map.of(
                  "mime",
                  "video/hevc",
                  "dolby-vision-profile",
                  8,
                  "dolby-vision-compatibility",
                  1));
    }
    assertThatThrownBy(
            CORDON.transcode(Corpus.file("video/dovi-p5.mp4"), folder.resolve("wrong.mp4"))::run)
        .hasMessageContaining("Dolby Vision profile 5");
  }
}
