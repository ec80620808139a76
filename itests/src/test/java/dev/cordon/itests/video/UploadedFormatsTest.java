package dev.cordon.itests.video;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.Finding;
import dev.cordon.JobLimits;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.internal.boot.BuiltInGate;
import dev.cordon.internal.boot.Platform;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.TrialClips;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.PixelFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats that Cordon decodes and doesn't encode. */
@Slow
class UploadedFormatsTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  @TempDir Path folder;

  private Path clip(String name) throws IOException {
    return Files.write(folder.resolve(name.replace(".gz", "")), TrialClips.read(name));
  }

  /** Returns the hash of what FFmpeg decodes from a file. */
  private static String decodedByFfmpeg(Path file) {
    return Ffmpeg.run("-v error -i {} -fps_mode passthrough -f md5 -", file).out();
  }

  @ParameterizedTest
  @CsvSource({
    "surround,''",
    "lossless,audio/x-ape audio/x-mp4als audio/x-tak audio/x-ralf audio/x-dst audio/x-dsd_lsbf"
        + " audio/x-dsd_msbf audio/x-dsd_lsbf_planar audio/x-dsd_msbf_planar",
    "camera,''",
    "windows-media,audio/x-wmapro audio/x-wmalossless audio/x-wmavoice video/x-vc1 video/wvc1"
        + " video/x-wmv3 video/x-msmpeg4v1",
    "speech,audio/x-adpcm_ct audio/x-adpcm_ima_oki audio/x-adpcm_ima_dk3 audio/x-adpcm_ima_dk4"
        + " audio/x-adpcm_sbpro_2 audio/x-adpcm_sbpro_3 audio/x-adpcm_sbpro_4 audio/x-qcelp"
        + " audio/qcelp audio/x-truespeech audio/x-evrc audio/x-g729 audio/x-dss_sp"
        + " audio/x-msnsiren",
    "legacy,video/x-vp6f video/x-vp6a video/x-vp6 video/x-svq3 video/x-msrle video/x-rv40"
        + " video/x-rv30 video/x-tscc video/x-vmnc video/x-g2m video/x-mts2 audio/x-cook"
        + " audio/x-sipr audio/x-qdm2 video/x-cavs audio/x-ra_288 audio/x-atrac3 audio/x-atrac3p"
        + " audio/x-musepack7 audio/x-musepack8 audio/x-twinvq audio/x-mace3 audio/x-mace6"
        + " audio/x-imc audio/x-8svx_fib audio/x-8svx_exp"
        + " video/x-4xm video/x-dfa video/x-dxa"
        + " video/x-sgirle audio/x-pcm_s8_planar audio/x-adpcm_adx"
        + " audio/x-adpcm_afc audio/x-adpcm_argo audio/x-adpcm_ea_maxis_xa"
        + " audio/x-adpcm_ima_alp audio/x-adpcm_ima_apc audio/x-adpcm_ima_apm"
        + " audio/x-adpcm_ima_cunning audio/x-adpcm_ima_iss audio/x-adpcm_ima_rad"
        + " audio/x-adpcm_ima_ssi audio/x-adpcm_ima_ws audio/x-adpcm_ima_xbox"
        + " audio/x-adpcm_thp audio/x-adpcm_thp_le"
  })
  void gateChecksTheOutputOfAllTypesButThese(String bundle, String withoutClips) {
    Platform platform = (Platform) CORDON;
    List<Finding> findings =
        BuiltInGate.findings(
            platform,
            platform
                .openUnreported(JobLimits.DEFAULT)
                .installation()
                .bundle("dev.cordon." + bundle)
                .orElseThrow());

    assertThat(findings)
        .filteredOn(finding -> !finding.message().startsWith("these of its claims"))
        .extracting(
            finding -> finding.message().replaceFirst("^Cordon has no clip of (\\S+) .*", "$1"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(withoutClips.split(" ", -1)).filter(type -> !type.isEmpty()).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "ac3.ac3,mp4 mkv ts ac3",
    "eac3.eac3,mp4 mov mkv ts eac3",
    "dts.dts,mp4 mov mkv ts dts",
    "truehd.mka,mka",
    "alac.m4a,mov mka",
    "wavpack.wv,mka",
    "tta.tta,mka",
    "wma1.wma,mka",
    "wma2.wma,mka",
    "adpcm-ima.wav,wav mka",
    "adpcm-ms.wav,wav mka",
    "adpcm-qt.aiff,mov",
    "gsm-ms.wav,wav",
    "mpeg1.mkv,mp4 mov mkv ts",
    "mjpeg.avi,mp4 mov mkv",
    "theora.ogv,mkv",
    "spark.flv,mkv",
    "wmv1.wmv,mkv",
    "wmv2.wmv,mkv",
    "msmpeg4v2.avi,mkv",
    "msmpeg4v3.avi,mkv",
    "dv.dv.gz,mov mkv",
    "prores.mov,mov mkv",
    "dnxhr.mxf,mov mkv",
    "cineform.mov,mov mkv",
    "ffv1.mkv,mkv",
    "huffyuv.avi,mkv"
  })
  void copyDecodesAsItsSource(String name, String extensions) throws IOException {
    Path source = clip(name);
    String expected = decodedByFfmpeg(source);
    boolean isVideo = CORDON.probe(Source.of(source)).firstVideo().isPresent();
    for (String extension : extensions.split(" ", -1)) {
      Path copy = folder.resolve("copy." + extension);
      Transcode job = CORDON.transcode(source, copy);
      (isVideo ? job.videoCodec(Transcode.COPY) : job.audioCodec(Transcode.COPY)).run();

      assertThat(decodedByFfmpeg(copy)).as(extension).isEqualTo(expected);
    }
  }

  @Test
  void tagOfOneContainerIsNotCopiedIntoAnother() {
    Path source = folder.resolve("xvid.avi");
    Path copy = folder.resolve("copy.mp4");
    Ffmpeg.run("-f lavfi -i testsrc=s=64x48:d=0.2 -c:v mpeg4 -vtag XVID {}", source);

    CORDON.transcode(source, copy).videoCodec(Transcode.COPY).run();

    assertThat(Ffmpeg.probe("-show_streams", copy).at("/streams/0/codec_tag_string").asText())
        .isEqualTo("mp4v");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cinepak.avi", "qtrle.mov"})
  void frameThatIsHeldIsNotRepaintedByTheNext(String name) throws IOException {
    Path source = clip(name);
    Path expected = folder.resolve("expected.rgb");
    Ffmpeg.run("-i {} -f rawvideo -pix_fmt rgb24 {}", source, expected);

    assertThat(
            Media.bytes(
                CORDON.readVideo(
                    Source.of(source), ReadOptions.DEFAULT.withPixelFormat(PixelFormat.RGB))))
        .isEqualTo(Media.read(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"prores_ks -profile:v 4444 -pix_fmt yuva444p10le", "qtrle", "png"})
  void alphaSurvivesDecodingAndCopying(String codec) {
    Path source = folder.resolve("alpha.mov");
    Path copy = folder.resolve("copy.mov");
    Ffmpeg.run("-f lavfi -i color=red@0.5:s=64x48:d=0.2,format=rgba -c:v " + codec + " {}", source);
    CORDON.transcode(source, copy).videoCodec(Transcode.COPY).run();

    assertThat(CORDON.probe(Source.of(copy)).tracks().getFirst().format().get(Keys.HAS_ALPHA))
        .contains(1);
    byte[] pixels =
        Media.bytes(
            CORDON.readVideo(
                Source.of(copy), ReadOptions.DEFAULT.withPixelFormat(PixelFormat.RGBA)));
    assertThat(Byte.toUnsignedInt(pixels[0])).isGreaterThan(250);
    assertThat(Byte.toUnsignedInt(pixels[3])).isBetween(126, 129);
  }

  @ParameterizedTest
  @CsvSource({
    "mjpeg,-c:v mjpeg -f mjpeg",
    "multipart-jpeg,-c:v mjpeg -f mpjpeg",
    "dnxhd,-c:v dnxhd -profile:v dnxhr_lb -pix_fmt yuv422p -f dnxhd",
    "wtv,-c:v mpeg2video -f wtv"
  })
  void streamIsKnownByItsContent(String container, String options) {
    Path source = folder.resolve("stream");
    Ffmpeg.run("-f lavfi -i testsrc=s=256x120:d=0.4 " + options + " {}", source);

    assertThat(CORDON.probe(Source.of(source)).format().get(Keys.CONTAINER)).contains(container);
    assertThat(Media.pictures(CORDON, source)).hasSize(10).doesNotHaveDuplicates();
  }

  @Test
  void amigaSampleDecodesAsInFfmpeg() throws IOException {
    ByteBuffer file = ByteBuffer.allocate(48 + 800);
    file.put(US_ASCII.encode("FORM")).putInt(file.capacity() - 8);
    file.put(US_ASCII.encode("8SVXVHDR")).putInt(20).putInt(1596).putLong(0);
    // One octave at 8 kHz, in Fibonacci steps, at full volume.
    file.putShort((short) 8000).put((byte) 1).put((byte) 1).putInt(0x10000);
    file.put(US_ASCII.encode("BODY")).putInt(800).putShort((short) 0);
    while (file.hasRemaining()) {
      file.put((byte) (file.position() % 8 < 4 ? 0xCC : 0x44));
    }
    Path source = Files.write(folder.resolve("sample"), file.array());
    Path wave = folder.resolve("out.wav");

    CORDON.transcode(source, wave).run();

    assertThat(Media.samples(CORDON, wave)).hasSize(1596);
    assertThat(decodedByFfmpeg(wave)).isEqualTo(decodedByFfmpeg(source));
  }

  @Test
  void protectedWindowsMediaIsRefused() {
    byte[] file = TrialClips.read("wma2.wma");
    // The first object of the header becomes Content Encryption.
    ByteBuffer.wrap(file).put(30, HexFormat.of().parseHex("fbb3112223bdd211b4b700a0c955fc6e"));

    assertThatThrownBy(() -> CORDON.probe(Source.of("song.wma", file)))
        .isInstanceOfSatisfying(
            MediaException.class,
            refusal -> assertThat(refusal.kind()).isEqualTo(MediaException.Kind.UNSUPPORTED))
        .hasMessageContainingAll("song.wma", "DRM");
  }
}
