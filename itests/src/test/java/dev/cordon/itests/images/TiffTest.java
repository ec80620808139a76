package dev.cordon.itests.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class TiffTest {
  @RegisterExtension static final Uploads UPLOADS = new Uploads();

  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int BITS = 258;
  private static final int COMPRESSION = 259;
  private static final int PHOTOMETRIC = 262;
  private static final int STRIP_START = 273;
  private static final int SAMPLES = 277;
  private static final int STRIP_LENGTH = 279;
  private static final int X_RESOLUTION = 282;
  private static final int Y_RESOLUTION = 283;
  private static final int EXTRA_SAMPLES = 338;
  private static final int SAMPLE_FORMAT = 339;
  private static final int PROFILE = 34675;

  /** Returns a file of one strip, and of one pixel unless the tags say otherwise. */
  private static byte[] tiff(byte[] strip, Map<Integer, Integer> tags, byte[] profile) {
    Map<Integer, Integer> all =
        new TreeMap<>(Map.of(WIDTH, 1, HEIGHT, 1, STRIP_START, 8, STRIP_LENGTH, strip.length));
    all.putAll(tags);
    int directory = 8 + strip.length + profile.length;
    ByteBuffer file = ByteBuffer.allocate(directory + 18 + 12 * all.size());
    file.putInt(0x4D4D002A).putInt(directory).put(strip).put(profile);
    file.putChar((char) (all.size() + Math.min(1, profile.length)));
    all.forEach(
        (tag, value) ->
            file.putShort(tag.shortValue()).putShort((short) 3).putInt(1).putInt(value << 16));
    if (profile.length > 0) {
      file.putShort((short) PROFILE).putShort((short) 7).putInt(profile.length);
      file.putInt(8 + strip.length);
    }
    return file.array();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"lzw", "deflate", "planar", "jpeg", "tiled", "deep", "big", "turned", "palette"})
  void everyLayoutGivesTheSamePicture(String layout) {
    Uploads.Read read = UPLOADS.read(Uploads.fixture("tiff-" + layout + ".tif"));
    assertThat(read.track().type()).isEqualTo(MediaTypes.IMAGE_TIFF);
    assertThat(read.first())
        .extracting(Shown::width, Shown::height, Shown::quarters)
        .containsExactly(96, 64, Drawn.QUARTERS);
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fax-g3.tif", "fax-g4.tif"})
  void faxIsBlackAndWhite(String name) {
    Shown picture = UPLOADS.read(Uploads.fixture(name)).first();
    assertThat(picture.pixel(47, 63)).containsExactly(0, 0, 0, 255);
    assertThat(picture.pixel(48, 63)).containsExactly(255, 255, 255, 255);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "white is zero, 0, 8, 1, 0, 1, 40, bfbfbfff",
    "white is zero beside alpha, 0, 8, 2, 2, 1, 4020, bfbfbf20",
    "four bits of grey, 1, 4, 1, 0, 1, 50, 555555ff",
    "twelve bits of grey, 1, 12, 1, 0, 1, 5550, 555555ff",
    "signed grey, 1, 16, 1, 0, 2, 0000, 808080ff",
    "floating point, 1, 32, 1, 0, 3, 3e800000, 404040ff",
    "alpha, 2, 8, 4, 2, 1, 11223380, 11223380",
    "premultiplied alpha, 2, 8, 4, 1, 1, 33110033, ff550033",
    "a channel that is not alpha, 2, 8, 4, 0, 1, 11223300, 112233ff",
    "CMYK, 5, 8, 4, 0, 1, ff000033, 00ccccff",
    "CMYK and alpha, 5, 8, 5, 2, 1, 00ff000080, ff00ff80"
  })
  void samplesMeanWhatTheTagsSay(
      String unusedName,
      int photometric,
      int bits,
      int samples,
      int extra,
      int sampleFormat,
      String stored,
      String rgba) {
    Map<Integer, Integer> tags =
        new TreeMap<>(
            Map.of(
                PHOTOMETRIC,
                photometric,
                BITS,
                bits,
                SAMPLES,
                samples,
                SAMPLE_FORMAT,
                sampleFormat));
    if (extra != 0 || (photometric == 2 && samples == 4)) {
      tags.put(EXTRA_SAMPLES, extra);
    }
    Shown pixel = UPLOADS.read(tiff(HexFormat.of().parseHex(stored), tags, new byte[0])).first();
    assertThat(HexFormat.of().formatHex(pixel.rgba().toArray())).isEqualTo(rgba);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void profileIsKeptUnlessSrgbIsAskedFor(boolean jpeg) {
    byte[] strip =
        jpeg
            ? Drawn.encode(
                Drawn.image(1, 1, BufferedImage.TYPE_INT_RGB, (x, y) -> 0x808080), "jpeg")
            : HexFormat.of().parseHex("808080");
    byte[] file =
        tiff(
            strip,
            Map.of(BITS, 8, SAMPLES, 3, PHOTOMETRIC, jpeg ? 6 : 2, COMPRESSION, jpeg ? 7 : 1),
            Drawn.LINEAR.toArray());
    Shown kept = UPLOADS.read(file).first();
    assertThat(kept.format().get(Keys.ICC_PROFILE)).contains(Drawn.LINEAR);
    assertThat(kept.pixel(0, 0)[1]).isEqualTo(128);
    assertThat(UPLOADS.read(file, ReadOptions.DEFAULT.withSrgb()).first().pixel(0, 0)[1])
        .isCloseTo(188, within(1));
  }

  @Test
  void jpegIsYcbcrIfThePageSaysSo() {
    // As scanners write it: with no JFIF segment, no subsampling, and ids that tell nothing.
    byte[] strip =
        new String(Uploads.fixture("sampled-1x1.jpg"), ISO_8859_1)
            .replace("\377\340\0\20JFIF", "\377\376\0\20none")
            .replace("\1\21\0\2\21\1\3\21\1", "\0\21\0\1\21\1\2\21\1")
            .replace("\1\0\2\21\3\21", "\0\0\1\21\2\21")
            .getBytes(ISO_8859_1);
    byte[] file =
        tiff(
            strip,
            Map.of(WIDTH, 96, HEIGHT, 64, BITS, 8, SAMPLES, 3, PHOTOMETRIC, 6, COMPRESSION, 7),
            new byte[0]);
    assertThat(UPLOADS.read(file).first().quarters()).isEqualTo(Drawn.QUARTERS);
  }

  @Test
  void profileForGreyLeavesColoursAlone() {
    byte[] file =
        tiff(
            HexFormat.of().parseHex("ff0000"),
            Map.of(BITS, 8, SAMPLES, 3, PHOTOMETRIC, 2),
            ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData());
    Uploads.Read read = UPLOADS.read(file, ReadOptions.DEFAULT.withSrgb());
    assertThat(read.first().pixel(0, 0)).containsExactly(255, 0, 0, 255);
    assertThat(read.warnings()).singleElement().asString().contains("profile can't be used");
  }

  @Test
  void rowsOfACoarseFaxAreStretched() {
    byte[] file =
        tiff(
            new byte[200],
            Map.of(WIDTH, 80, HEIGHT, 20, PHOTOMETRIC, 0, X_RESOLUTION, 200, Y_RESOLUTION, 100),
            new byte[0]);
    assertThat(UPLOADS.read(file, MediaFormat.EMPTY.with(Keys.FIT_WIDTH, 20)).first())
        .extracting(Shown::width, Shown::height)
        .containsExactly(20, 10);
  }

  @Test
  void eachPageIsATrackAndAThumbnailIsNone() {
    byte[] file = Uploads.fixture("pages.tif");
    assertThat(UPLOADS.cordon.probe(Source.of("pages", file)).tracks()).hasSize(2);
    assertThat(UPLOADS.read(file).first().quarters()).isEqualTo(Drawn.QUARTERS);
    assertThat(UPLOADS.read(file, ReadOptions.DEFAULT.withTrack(1)).first().pixel(0, 0))
        .containsExactly(0, 0, 0, 255);
  }

  @Test
  void pagesThatAreCutOffAreWarnedOf() {
    byte[] file = Uploads.fixture("pages.tif");
    Uploads.Read read = UPLOADS.read(Arrays.copyOf(file, file.length / 2));
    assertThat(read.first().quarters()).isEqualTo(Drawn.QUARTERS);
    assertThat(read.warnings()).singleElement().asString().contains("after page 1");
  }

  @Test
  void largeFileIsReadFromAStream() {
    Random random = new Random(1);
    BufferedImage noise =
        Drawn.image(400, 400, BufferedImage.TYPE_3BYTE_BGR, (x, y) -> random.nextInt());
    Source stream = Source.of("pipe", new ByteArrayInputStream(Drawn.encode(noise, "tiff")));
    assertThat(Drawn.pixels(UPLOADS.cordon.thumbnail(stream).size(400).toImage()))
        .isEqualTo(Drawn.pixels(noise));
  }

  @Test
  void compressionThatIsLackedIsNamed() {
    assertThatThrownBy(() -> UPLOADS.read(Uploads.fixture("zstd.tif")))
        .hasFieldOrPropertyWithValue("kind", MediaException.Kind.UNSUPPORTED)
        .hasMessageContainingAll("Zstandard", "LZW");
  }
}
