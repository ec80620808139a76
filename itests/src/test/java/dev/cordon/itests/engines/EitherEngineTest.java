package dev.cordon.itests.engines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.VideoFrame;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The system's libraries and the bundled ones give the same results, as ffmpeg sees them. */
@Slow
class EitherEngineTest {
  @AutoClose private static final Cordon SYSTEM = Cordon.start();

  @AutoClose
  private static final Cordon BUNDLED =
      Cordon.start(Settings.fromEnvironment().withSystemEngines(false));

  @TempDir private Path folder;

  private static List<Cordon> both(String codec, String debianPackage) {
    Needs.installed(
        SYSTEM.engineOf("c2.cordon." + codec).orElseThrow().endsWith("(system)"),
        "a faster engine for " + codec,
        debianPackage);
    return List.of(SYSTEM, BUNDLED);
  }

  private byte[] decodedByFfmpeg(Path file, String options) {
    Path raw = folder.resolve("raw");
    Ffmpeg.run("-v error -xerror -i {} " + options + " {}", file, raw);
    return Media.read(raw);
  }

  @ParameterizedTest
  @CsvSource({
    "mp3,libmp3lame0,44100,2,128000",
    "mp3,libmp3lame0,22050,1,50000",
    "mp3,libmp3lame0,8000,1,16000",
    "opus,libopus0,48000,2,96000",
    "opus,libopus0,48000,6,300000"
  })
  void soundKeepsItsLengthAndItsSpeakers(
      String format, String debianPackage, int rateHz, int channels, int bitrate) {
    Path wave = folder.resolve("in.wav");
    String tones =
        IntStream.range(0, channels)
            .mapToObj(
                channel -> "0.2*sin(2*PI*t*" + (channel == 3 ? 60 : 300 + 170 * channel) + ")")
            .collect(Collectors.joining("|"));
    Ffmpeg.run("-f lavfi -i aevalsrc=" + tones + ":d=1.013:s=" + rateHz + " {}", wave);
    byte[] original = decodedByFfmpeg(wave, "-f u8");

    for (Cordon cordon : both(format + ".encoder", debianPackage)) {
      Path file = folder.resolve("out." + format);
      cordon.transcode(Source.of(wave), Destination.replacing(file)).audioBitrate(bitrate).run();

      assertThat(Media.psnr(decodedByFfmpeg(file, "-f u8"), original)).isGreaterThan(40);
    }
  }

  @Test
  void h264StatesItsColoursAndItsPixelShape() {
    Path source = folder.resolve("in.mkv");
    Ffmpeg.run(
        "-i {} -an -frames:v 20 -vf setsar=4/3 -color_range pc -colorspace bt709 -color_primaries"
            + " bt709 -color_trc bt709 -c:v ffv1 {}",
        Product.SAMPLE,
        source);

    for (Cordon cordon : both("avc.encoder", "libopenh264-7")) {
      Path file = folder.resolve("out.mp4");
      Path bare = folder.resolve("out.h264");
      cordon.transcode(Source.of(source), Destination.replacing(file)).run();
      Ffmpeg.run("-i {} -c copy {}", file, bare);
      JsonNode stream = Ffmpeg.probe("-count_frames -show_streams", bare).at("/streams/0");

      assertThat(
              Stream.of(
                      "profile",
                      "color_range",
                      "color_space",
                      "display_aspect_ratio",
                      "nb_read_frames")
                  .map(field -> stream.get(field).asText()))
          .containsExactly("High", "pc", "bt709", "64:27", "20");
      assertThat(
              Media.psnr(
                  decodedByFfmpeg(file, "-f rawvideo"), decodedByFfmpeg(source, "-f rawvideo")))
          .isGreaterThan(35);
    }
  }

  /** It also goes through SVT-AV1, which holds frames back. */
  @Test
  void av1IsDecodedAlikeAndKeepsItsTimes() {
    Path file = folder.resolve("out.mp4");
    SYSTEM.transcode(Product.SAMPLE, file).videoCodec("av1").audioCodec(Transcode.NONE).run();
    byte[] expected = decodedByFfmpeg(file, "-f rawvideo");

    assertThat(Ffmpeg.psnr(file, Product.SAMPLE, 480, 270)).isGreaterThan(35);
    for (Cordon cordon : both("av1.decoder", "libdav1d6")) {
      assertThat(Media.md5(Media.bytes(cordon.readVideo(file)))).isEqualTo(Media.md5(expected));
      assertThat(Media.map(cordon.readVideo(file), VideoFrame::timeUs))
          .isEqualTo(Media.map(cordon.readVideo(Product.SAMPLE), VideoFrame::timeUs));
    }
  }

  /** The larger ones are written in several bands. The last band of 1399 rows has only one. */
  @ParameterizedTest
  @CsvSource({
    "rgb24,634x478",
    "rgba,634x478",
    "rgb48be,634x478",
    "rgb24,1000x1399",
    "rgba64be,1202x900"
  })
  void pngIsExact(String pixels, String size) throws IOException {
    Path source = folder.resolve("in.png");
    Ffmpeg.run(
        "-f lavfi -i testsrc2=s=634x478:alpha=200,format=rgba,scale=s=%s,setsar=1,format=%s -frames:v 1 {}"
            .formatted(size, pixels),
        source);

    for (Cordon cordon : both("png.encoder", "libdeflate0")) {
      Path file = folder.resolve("out.png");
      cordon.transcode(Source.of(source), Destination.replacing(file)).run();

      assertThat(decodedByFfmpeg(file, "-f rawvideo"))
          .isEqualTo(decodedByFfmpeg(source, "-f rawvideo"));
      assertThat(inflatedRows(file)).isNotEmpty();
      assertThat(file.toFile().length()).isLessThan(2 * source.toFile().length());
    }
  }

  /** Throws unless a PNG's pixels are one whole zlib stream with the right checksum. */
  private static byte[] inflatedRows(Path png) throws IOException {
    byte[] bytes = Media.read(png);
    ByteBuffer file = ByteBuffer.wrap(bytes);
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (int at = 8; at < file.limit(); at += 12 + file.getInt(at)) {
      if (new String(bytes, at + 4, 4, ISO_8859_1).equals("IDAT")) {
        stream.write(bytes, at + 8, file.getInt(at));
      }
    }
    return new InflaterInputStream(new ByteArrayInputStream(stream.toByteArray())).readAllBytes();
  }

  /** The JDK reads JPEG with libjpeg. A sharper filter for chroma would ring at these edges. */
  @Test
  void photographsChromaIsEnlargedAsLibjpegDoesIt() throws IOException {
    Path source = folder.resolve("in.jpg");
    Path file = folder.resolve("out.png");
    Ffmpeg.run("-f lavfi -i smptebars=s=320x240 -frames:v 1 -q:v 1 -pix_fmt yuvj420p {}", source);
    SYSTEM.transcode(source, file).run();

    int[] expected = samplesOf(source);
    int[] written = samplesOf(file);
    assertThat(
            IntStream.range(0, expected.length)
                .map(at -> Math.abs(expected[at] - written[at]))
                .max()
                .orElseThrow())
        .isLessThan(5);
  }

  private static int[] samplesOf(Path image) throws IOException {
    Raster raster = ImageIO.read(image.toFile()).getRaster();
    return raster.getPixels(0, 0, raster.getWidth(), raster.getHeight(), (int[]) null);
  }

  /** Such a photograph never becomes RGB on the way. No size here fills its last blocks. */
  @ParameterizedTest
  @CsvSource({"jpg,333,251", "jpg,334,250", "jpg,1,1", "webp,333,251", "png,333,251"})
  void photographKeepsItsColoursToItsEdges(String extension, int width, int height) {
    Path source = folder.resolve("in.jpg");
    Path file = folder.resolve("out." + extension);
    Ffmpeg.run(
        "-f lavfi -i gradients=s=400x300:seed=1:c0=red:c1=white:c2=black:n=3,scale=%d:%d,setsar=1 -frames:v 1 -q:v 2 -pix_fmt yuvj420p {}"
            .formatted(width, height),
        source);
    SYSTEM.transcode(source, file).run();

    String asRgb = "-sws_flags accurate_rnd+full_chroma_int -pix_fmt rgb24 -f rawvideo";
    byte[] expected = decodedByFfmpeg(source, asRgb);
    byte[] written = decodedByFfmpeg(file, asRgb);
    assertThat(written).hasSameSizeAs(expected);
    assertThat(
            IntStream.range(0, expected.length)
                .map(at -> Math.abs((expected[at] & 0xFF) - (written[at] & 0xFF)))
                .max()
                .orElseThrow())
        .isLessThan(12);
  }
}
