package dev.cordon.dropin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import net.coobird.thumbnailator.Thumbnails;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses only the JDK's interfaces, as an application that has never heard of Cordon does. */
class DropInTest {
  private static final Path FIXTURES = Path.of("../../itests/src/test/resources");

  private static File image(String name) {
    return FIXTURES.resolve("images").resolve(name).toFile();
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  private static BufferedImage noise() {
    BufferedImage image = new BufferedImage(20, 12, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 20, 12, new Random(1).ints(240).toArray(), 0, 20);
    return image;
  }

  private static byte[] written(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, file)).isTrue();
    return file.toByteArray();
  }

  private static ImageReader readerOf(byte[] file) {
    ImageInputStream stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(file));
    ImageReader reader = ImageIO.getImageReaders(stream).next();
    reader.setInput(stream);
    return reader;
  }

  @ParameterizedTest
  @ValueSource(strings = {"turned.heic", "turned.webp", "turned.jpg"})
  void thumbnailatorMakesAnUprightThumbnail(String name) throws IOException {
    BufferedImage small = Thumbnails.of(image(name)).size(48, 48).asBufferedImage();
    assertThat(List.of(small.getWidth(), small.getHeight())).containsExactly(48, 32);
    assertThat(
            Stream.of(small.getRGB(12, 8), small.getRGB(36, 8), small.getRGB(12, 24))
                .map(argb -> argb & 0xC0C0C0))
        .containsExactly(0xC00000, 0xC000, 0xC0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "png", "gif", "bmp", "wbmp", "tiff", "webp"})
  void ourReaderIsTheOnlyOne(String format) throws IOException {
    ImageIO.scanForPlugins();
    assertThat(ImageIO.getImageReadersByFormatName(format))
        .toIterable()
        .singleElement()
        .matches(only -> only.getOriginatingProvider() instanceof ReaderProvider);
    ImageReader reader =
        readerOf(written(new BufferedImage(5, 3, BufferedImage.TYPE_BYTE_BINARY), format));
    assertThat(pixels(reader.read(0))).hasSize(15).containsOnly(0xFF000000);
  }

  @Test
  void theJdksWritersStayFirst() {
    assertThat(ImageIO.getImageWritersByFormatName("jpeg").next().getDefaultWriteParam())
        .isInstanceOf(JPEGImageWriteParam.class);
    assertThat(ImageIO.getImageWritersByFormatName("png").next()).matches(Precedence::isTheJdks);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "webp"})
  void regionSubsamplingAndOffsetChooseThePixels(String format) throws IOException {
    ImageReader reader =
        readerOf(
            format.equals("png")
                ? written(noise(), format)
                : Fixtures.compressed(format, "Lossless", noise()));
    ImageReadParam param = reader.getDefaultReadParam();
    param.setSourceRegion(new Rectangle(3, 2, 30, 9));
    param.setSourceSubsampling(3, 2, 1, 1);
    param.setDestinationOffset(new Point(2, 1));
    BufferedImage expected = new BufferedImage(8, 5, BufferedImage.TYPE_INT_ARGB);
    for (int at = 0; at < 6 * 4; at++) {
      expected.setRGB(2 + at % 6, 1 + at / 6, noise().getRGB(4 + at % 6 * 3, 3 + at / 6 * 2));
    }
    assertThat(pixels(reader.read(0, param))).isEqualTo(pixels(expected));
  }

  @Test
  void eachFrameIsAnImage() throws IOException {
    ImageReader reader = readerOf(Files.readAllBytes(image("moving.webp").toPath()));
    assertThat(reader.getNumImages(true)).isEqualTo(3);
    assertThat(List.of(reader.read(2).getRGB(24, 24), reader.read(0).getRGB(24, 24)))
        .containsExactly(0xFF0000FF, 0xFFFF0000);
    assertThatThrownBy(() -> reader.read(3)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void greyJpegInATiffKeepsItsValuesAndDamageIsAnIoException() throws IOException {
    BufferedImage grey = new BufferedImage(16, 16, BufferedImage.TYPE_BYTE_GRAY);
    grey.getRaster().setSamples(0, 0, 16, 16, 0, IntStream.range(0, 256).map(at -> 80).toArray());
    BufferedImage read = readerOf(Fixtures.compressed("tiff", "JPEG", grey)).read(0);
    assertThat(read.getType()).isEqualTo(BufferedImage.TYPE_BYTE_GRAY);
    assertThat(read.getRaster().getSample(5, 5, 0)).isEqualTo(80);
    ImageReader cut = readerOf(Arrays.copyOf(written(noise(), "png"), 20));
    assertThatThrownBy(() -> cut.read(0)).isInstanceOf(IIOException.class);
  }

  @Test
  void writerHonoursARegionAndLosslessCompression() throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("webp").next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionType("Lossless");
    param.setSourceRegion(new Rectangle(3, 2, 9, 7));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream stream = ImageIO.createImageOutputStream(file)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(noise(), null, null), param);
    }
    assertThat(pixels(readerOf(file.toByteArray()).read(0)))
        .isEqualTo(pixels(noise().getSubimage(3, 2, 9, 7)));
  }

  @Test
  void javaSoundDecodesWhatTheJdkCant() throws IOException, UnsupportedAudioFileException {
    Path mp3 = FIXTURES.resolve("clips/lame.mp3");
    try (InputStream stream = new BufferedInputStream(Files.newInputStream(mp3));
        AudioInputStream fromFile = AudioSystem.getAudioInputStream(mp3.toFile())) {
      assertThat(AudioSystem.getAudioFileFormat(stream).getType().getExtension()).isEqualTo("mp3");
      assertThat(AudioSystem.getAudioInputStream(stream).readAllBytes())
          .hasSizeGreaterThan(10_000)
          .isEqualTo(fromFile.readAllBytes());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wav", "aif", "au"})
  void pcmKeepsItsLengthAndItsByteOrder(String extension)
      throws IOException, UnsupportedAudioFileException {
    // Both bytes of a sample are alike, so the order doesn't matter.
    byte[] samples = new byte[4 * 4321];
    IntStream.range(0, samples.length).forEach(at -> samples[at] = (byte) (at / 2 % 100));
    AudioFileFormat.Type type =
        Stream.of(AudioSystem.getAudioFileTypes())
            .filter(known -> known.getExtension().equals(extension))
            .findFirst()
            .orElseThrow();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    AudioSystem.write(
        new AudioInputStream(
            new ByteArrayInputStream(samples), new AudioFormat(44_100, 16, 2, true, false), 4321),
        type,
        file);
    try (AudioInputStream sound =
        AudioSystem.getAudioInputStream(new ByteArrayInputStream(file.toByteArray()))) {
      assertThat(sound.getFormat().isBigEndian()).isEqualTo(!extension.equals("wav"));
      assertThat(sound.getFrameLength()).isEqualTo(4321);
      assertThat(sound.readAllBytes()).isEqualTo(samples);
    }
  }

  @Test
  void programEndsWithoutClosingAnything() throws IOException, InterruptedException {
    Process program =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName())
            .start();
    try {
      assertThat(program.waitFor(90, TimeUnit.SECONDS)).isTrue();
      assertThat(program.inputReader().readLine()).isEqualTo("0 workers, then 96 pixels");
    } finally {
      program.destroy();
    }
  }

  static final class Program {
    private Program() {}

    public static void main(String[] arguments) throws IOException {
      ImageIO.scanForPlugins();
      System.out.println(
          ProcessHandle.current().children().count()
              + " workers, then "
              + ImageIO.read(new File("../../itests/src/test/resources/images/turned.heic"))
                  .getWidth()
              + " pixels");
    }
  }
}
