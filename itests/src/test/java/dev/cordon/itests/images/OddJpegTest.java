package dev.cordon.itests.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files are edited as text, with a character for each byte. */
@Slow
class OddJpegTest {
  @RegisterExtension static final Uploads UPLOADS = new Uploads();

  private static final String START = "\377\330";
  private static final String END = "\377\331";
  private static final String SCAN = "\377\332";
  private static final String HUFFMAN = "\377\304";
  private static final BufferedImage QUARTERS = Drawn.quarters(96, 64, BufferedImage.TYPE_INT_RGB);
  private static final String PLAIN = text(Drawn.encode(QUARTERS, "jpeg"));

  private static String text(byte[] file) {
    return new String(file, ISO_8859_1);
  }

  private static byte[] bytes(String file) {
    return file.getBytes(ISO_8859_1);
  }

  /** Returns a file up to a third of the way through its first scan's data. */
  private static String cut(String file) {
    int scan = file.indexOf(SCAN) + 14;
    int next = file.indexOf(HUFFMAN, scan);
    return file.substring(0, scan + ((next < 0 ? file.length() : next) - scan) / 3);
  }

  private static void assertGreyBelow(String file) {
    for (int width : List.of(96, 12)) {
      Uploads.Read read = UPLOADS.read(bytes(file), MediaFormat.EMPTY.with(Keys.FIT_WIDTH, width));
      Shown picture = read.first();
      assertThat(picture.pixel(0, 0)[0]).isGreaterThan(220);
      for (int level : Arrays.copyOf(picture.pixel(width - 1, picture.height() - 1), 3)) {
        assertThat(level).isCloseTo(128, within(4));
      }
      assertThat(read.warnings()).singleElement().asString().contains("cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1x1", "1x2", "1x4", "3x2", "4x1", "4x2"})
  void missingPartIsGreyAtAnySubsampling(String sampling) {
    assertGreyBelow(cut(text(Uploads.fixture("sampled-" + sampling + ".jpg"))));
  }

  @Test
  void missingPartIsGreyWhateverFollowsTheCut() {
    assertGreyBelow(cut(PLAIN));
    assertGreyBelow(cut(PLAIN) + END);
    assertGreyBelow(cut(PLAIN) + "\0".repeat(5000));
    assertGreyBelow(cut(PLAIN) + PLAIN);
  }

  @Test
  void progressiveFileIsGreyWhereItsFirstScanIsMissingAndElseBlurred() throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    try (ImageOutputStream output = new MemoryCacheImageOutputStream(written)) {
      writer.setOutput(output);
      writer.write(null, new IIOImage(QUARTERS, null, null), param);
    }
    String file = text(written.toByteArray());
    assertGreyBelow(cut(file));
    assertGreyBelow(cut(file) + END);
    Uploads.Read blurred = UPLOADS.read(bytes(file.substring(0, file.lastIndexOf(SCAN) + 3)));
    assertThat(blurred.first().quarters()).isEqualTo(Drawn.QUARTERS);
    assertThat(blurred.warnings()).singleElement().asString().contains("cut short");
    assertThat(UPLOADS.read(bytes(file)).warnings()).isEmpty();
  }

  static Stream<Named<UnaryOperator<String>>> quirks() {
    return Stream.of(
        Named.of(
            "one id for all components",
            file ->
                file.replace("\2\21\1\3\21\1", "\1\21\1\1\21\1")
                    .replace("\1\0\2\21\3\21", "\1\0\1\21\1\21")),
        Named.of("zeros between segments", file -> file.replace(HUFFMAN, "\0\0\0" + HUFFMAN)),
        Named.of("fill bytes before markers", file -> file.replace(SCAN, "\377\377" + SCAN)),
        Named.of("stray bytes after the start", file -> file.replace(START, START + "\0\7")),
        Named.of("a segment of length 0", file -> file.replace(SCAN, "\377\345\0\0" + SCAN)),
        Named.of(
            "zeros as a scan's parameters", file -> file.replace("\3\21\0\77\0", "\3\21\0\0\0")),
        Named.of(
            "a profile's part with a wrong number",
            file -> file.replace(SCAN, "\377\342\0\21ICC_PROFILE\0\7\2x" + SCAN)),
        Named.of(
            "no Huffman tables",
            file -> file.substring(0, file.indexOf(HUFFMAN)) + file.substring(file.indexOf(SCAN))),
        Named.of("bytes after the end", file -> file + "\377\330 trailer"));
  }

  @ParameterizedTest
  @MethodSource("quirks")
  void quirkThatLibjpegPassesOverChangesNothing(UnaryOperator<String> quirk) {
    String file = quirk.apply(PLAIN);
    assertThat(file).isNotEqualTo(PLAIN);
    Uploads.Read read = UPLOADS.read(bytes(file));
    assertThat(read.first().rgba()).isEqualTo(UPLOADS.read(bytes(PLAIN)).first().rgba());
    assertThat(read.warnings()).isEmpty();
    assertGreyBelow(cut(file));
  }

  @Test
  void heightMayFollowTheScan() {
    String file =
        PLAIN.replace("\10\0\100\0\140", "\10\0\0\0\140").replace(END, "\377\334\0\4\0\100" + END);
    assertThat(UPLOADS.read(bytes(file)).first())
        .extracting(Shown::height, Shown::quarters)
        .containsExactly(64, Drawn.QUARTERS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpegls", "ljpeg"})
  void losslessKindsAreExact(String encoder, @TempDir Path folder) throws IOException {
    Path png = Files.write(folder.resolve("in.png"), Drawn.encode(QUARTERS, "png"));
    Path jpeg = folder.resolve("out.jpg");
    Ffmpeg.run("-i {} -c:v " + encoder + " {}", png, jpeg);
    assertThat(Shown.of(UPLOADS.cordon, jpeg).rgba())
        .isEqualTo(Shown.of(UPLOADS.cordon, png).rgba());
  }

  @Test
  void onlyARunOfPicturesIsTakenForVideo() {
    assertThat(UPLOADS.read(bytes(PLAIN.repeat(2))).track().type())
        .isEqualTo(MediaTypes.IMAGE_JPEG);
    assertThat(UPLOADS.cordon.probe(Source.of("run", bytes(PLAIN.repeat(30)))).tracks())
        .singleElement()
        .matches(track -> track.format().isVideo());
  }
}
