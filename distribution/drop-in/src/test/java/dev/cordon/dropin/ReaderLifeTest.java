package dev.cordon.dropin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Counter;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;

/** How readers use workers and the application's stream. */
@Slow
class ReaderLifeTest {
  private static ImageReader readerOf(String format, ImageInputStream stream) {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    reader.setInput(stream);
    return reader;
  }

  private static ImageReader readerOf(String format, byte[] file) {
    return readerOf(format, new MemoryCacheImageInputStream(new ByteArrayInputStream(file)));
  }

  private static int delayOf(ImageReader reader, int index) throws IOException {
    IIOMetadataNode tree =
        (IIOMetadataNode) reader.getImageMetadata(index).getAsTree("javax_imageio_gif_image_1.0");
    return Integer.parseInt(
        Fixtures.child(tree, "GraphicControlExtension").getAttribute("delayTime"));
  }

  private static long jobsStarted() {
    return SharedCordon.get().count(Counter.JOBS_STARTED);
  }

  @Test
  void allFramesOfAGifTakeOnePassOverIt() throws IOException {
    byte[] gif = Fixtures.animation(300);
    AtomicLong readBytes = new AtomicLong();
    ImageReader reader =
        readerOf(
            "gif",
            new MemoryCacheImageInputStream(new ByteArrayInputStream(gif)) {
              @Override
              public int read(byte[] target, int offset, int length) throws IOException {
                int count = super.read(target, offset, length);
                readBytes.addAndGet(Math.max(0, count));
                return count;
              }
            });
    for (int index = 0; index < 300; index++) {
      assertThat(reader.read(index).getWidth()).isEqualTo(45 - index % 7);
      assertThat(delayOf(reader, index)).isEqualTo(index + 1);
    }
    assertThat(readBytes.get()).isLessThan(2L * gif.length);
  }

  @Test
  void allFramesOfAWebpTakeOneDecoder() throws IOException {
    ImageReader reader =
        readerOf(
            "webp",
            Files.readAllBytes(Path.of("../../itests/src/test/resources/images/moving.webp")));
    reader.read(0);
    long before = jobsStarted();
    reader.read(1);
    assertThat(reader.read(2).getRGB(24, 24)).isEqualTo(0xFF0000FF);
    assertThat(jobsStarted()).isEqualTo(before);
  }

  @Test
  void readersThatAreNeverDisposedOfHoldFewWorkersAndStillWork() throws IOException {
    byte[] gif = Fixtures.animation(3);
    long before = ProcessHandle.current().children().count();
    List<ImageReader> readers = new ArrayList<>();
    for (int count = 0; count < 20; count++) {
      readers.add(readerOf("gif", gif));
      assertThat(delayOf(readers.getLast(), 1)).isEqualTo(2);
    }
    assertThat(ProcessHandle.current().children().count()).isLessThanOrEqualTo(before + 3);
    for (ImageReader reader : readers) {
      assertThat(delayOf(reader, 2)).isEqualTo(3);
    }
  }

  @Test
  void failureOfTheApplicationsStreamIsItsOwn() throws IOException {
    IOException failure = new IOException("the upload broke off");
    InputStream broken =
        new SequenceInputStream(
            new ByteArrayInputStream(Fixtures.animation(3), 0, 1000),
            new InputStream() {
              @Override
              public int read() throws IOException {
                throw failure;
              }

              @Override
              public int read(byte[] target, int offset, int length) throws IOException {
                throw failure;
              }
            });
    ImageReader reader = readerOf("gif", new MemoryCacheImageInputStream(broken));
    assertThatThrownBy(() -> reader.read(0)).isSameAs(failure);
  }

  @Test
  void jpegWithADensityOfZeroKeepsItsExifDataWhenItIsWrittenAgain() throws IOException {
    byte[] jpeg =
        Fixtures.withExif(
            Fixtures.written("jpeg", new BufferedImage(8, 8, BufferedImage.TYPE_3BYTE_BGR)));
    byte[] noDensity = jpeg.clone();
    Arrays.fill(noDensity, 14, 18, (byte) 0);
    assertThat(Fixtures.written("jpeg", readerOf("jpeg", noDensity).readAll(0, null), unused -> {}))
        .isEqualTo(jpeg);
  }

  @Test
  void callThatReadsNothingLeavesTheStreamWhereItIs() throws IOException {
    BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_3BYTE_BGR);
    ImageReader reader = readerOf("jpeg", Fixtures.written("jpeg", image));
    ImageInputStream stream = (ImageInputStream) reader.getInput();
    reader.read(0);
    assertThat(stream.getStreamPosition()).isPositive();
    stream.seek(0);
    assertThat(reader.getWidth(0)).isEqualTo(8);
    assertThat(stream.getStreamPosition()).isZero();
  }

  /** The JDK doesn't know the header of OS/2 2.0, which has 64 bytes. */
  @Test
  void imageThatOnlyCordonReadsIsRead() throws IOException {
    ByteBuffer bmp = ByteBuffer.allocate(82).order(ByteOrder.LITTLE_ENDIAN);
    bmp.put((byte) 'B').put((byte) 'M').putInt(82).putInt(0).putInt(78);
    bmp.putInt(64)
        .putInt(1)
        .putInt(1)
        .putShort((short) 1)
        .putShort((short) 24)
        .putInt(78, 0x123456);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(bmp.array()));
    assertThat(image.getRGB(0, 0)).isEqualTo(0xFF123456);
  }
}
