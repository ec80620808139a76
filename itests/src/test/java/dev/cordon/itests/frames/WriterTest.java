package dev.cordon.itests.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.MediaWriter;
import dev.cordon.ReadOptions;
import dev.cordon.Transcode;
import dev.cordon.WriteOptions;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Size;
import dev.cordon.media.VideoFrame;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriterTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  private static final int ORANGE = 0xFF9900;
  private static final int BLUE = 0x0033CC;

  @TempDir Path folder;

  private static BufferedImage plain(int width, int height, int type, int rgb) {
    BufferedImage image = new BufferedImage(width, height, type);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(new Color(rgb));
    graphics.fillRect(0, 0, width, height);
    graphics.dispose();
    return image;
  }

  private static BufferedImage plain(int rgb) {
    return plain(161, 91, BufferedImage.TYPE_INT_RGB, rgb);
  }

  private static double firstNumberAfter(String label, String text) {
    return Pattern.compile(label + ": ?([\\d.]+)")
        .matcher(text)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .findFirst()
        .orElseThrow();
  }

  private static List<Long> videoTimesUs(Path file) {
    return Media.map(CORDON.readVideo(file), Frame::timeUs);
  }

  /** After a second of black and silence, an orange picture and a tone begin together. */
  @Slow
  @ParameterizedTest
  @CsvSource({"mp4,true,160,90", "mp4,false,160,90", "webm,false,161,91"})
  void imagesAndAToneAreInSyncInEitherOrder(
      String extension, boolean videoFirst, String width, String height) throws IOException {
    Path file = folder.resolve("drawn." + extension);
    float[] tone = new float[2 * 44_100];
    IntStream.range(44_100, tone.length).forEach(at -> tone[at] = (float) Math.cos(at / 16.0) / 2);

    try (MediaWriter writer = CORDON.createWriter(file)) {
      writer.writeSamples(videoFirst ? new float[0] : tone, 44_100, 1);
      IntStream.range(0, 60).forEach(index -> writer.writeImage(plain(index < 30 ? 0 : ORANGE)));
      writer.writeSamples(videoFirst ? tone : new float[0], 44_100, 1);
      Transcode.Result result = writer.finish();
      assertThat(result.warnings()).isEmpty();
      assertThat(result.contents().duration()).contains(Duration.ofSeconds(2));
    }

    String log =
        Ffmpeg.run("-i {} -vf blackdetect=d=0.5 -af silencedetect=d=0.5 -f null -", file).err();
    assertThat(firstNumberAfter("silence_end", log))
        .isCloseTo(firstNumberAfter("black_end", log), within(0.01))
        .isCloseTo(1, within(0.015));
    JsonNode video = Ffmpeg.probe("-count_frames -show_streams", file).at("/streams/0");
    assertThat(List.of("width", "height", "nb_read_frames", "r_frame_rate", "pix_fmt"))
        .map(field -> video.get(field).asText())
        .containsExactly(width, height, "60", "30/1", "yuv420p");
    Path still = folder.resolve("still.png");
    Ffmpeg.run("-ss 1.5 -i {} -frames 1 {}", file, still);
    Colours.check(ImageIO.read(still.toFile()), 159, 89, ORANGE, 4);
  }

  @Test
  void imagesOfEveryTypeAndSizeShowAsTheyAreDrawn() {
    Path file = folder.resolve("types.mp4");
    try (MediaWriter writer = CORDON.createWriter(file, WriteOptions.DEFAULT.withQuality(95))) {
      for (int type = 1; type <= BufferedImage.TYPE_BYTE_INDEXED; type++) {
        writer.writeImage(
            plain(100 + type, 100 + type, type, colourFor(type)).getSubimage(1, 1, 99, 99));
      }
      writer.writeImage(plain(300, 150, BufferedImage.TYPE_INT_RGB, ORANGE));
      writer.finish();
    }

    List<BufferedImage> images = Media.map(CORDON.readVideo(file), VideoFrame::toImage);

    for (int type = 1; type <= BufferedImage.TYPE_BYTE_INDEXED; type++) {
      Colours.check(images.get(type - 1), 90, 90, colourFor(type), 6);
    }
    Colours.check(images.getLast(), 49, 8, 0, 6);
    Colours.check(images.getLast(), 49, 49, ORANGE, 6);
  }

  private static int colourFor(int type) {
    return switch (type) {
      case BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_USHORT_GRAY -> 0x666666;
      case BufferedImage.TYPE_BYTE_BINARY -> 0xFFFFFF;
      default -> type % 2 == 0 ? ORANGE : BLUE;
    };
  }

  @Test
  void slidesShowForTheirLengths() {
    Path free = folder.resolve("free.mp4");
    Path constant = folder.resolve("constant.mp4");
    try (MediaWriter first = CORDON.createWriter(free);
        MediaWriter second = CORDON.createWriter(constant, WriteOptions.DEFAULT.withFrameRate(2))) {
      for (MediaWriter writer : List.of(first, second)) {
        writer.writeImage(plain(BLUE), Duration.ofMillis(500));
        writer.writeImage(plain(ORANGE), Duration.ofMillis(1500));
        writer.finish();
      }
    }

    assertThat(videoTimesUs(free)).containsExactly(0L, 500_000L);
    assertThat(videoTimesUs(constant)).containsExactly(0L, 500_000L, 1_000_000L, 1_500_000L);
    assertThat(List.of(free, constant))
        .allSatisfy(
            file -> assertThat(CORDON.probe(file).duration()).contains(Duration.ofSeconds(2)));
  }

  @Slow
  @Test
  void framesKeepTheirDistancesAcrossBothTracks() {
    Path source = Product.clip("late-sound-vfr.mkv");
    Path file = folder.resolve("again.mkv");
    try (MediaWriter writer =
        CORDON.createWriter(file, WriteOptions.DEFAULT.withAudioCodec("pcm"))) {
      try (FrameReader<AudioFrame> audio = CORDON.readAudio(source);
          FrameReader<VideoFrame> video = CORDON.readVideo(source)) {
        audio.forEach(writer::writeFrame);
        video.forEach(writer::writeFrame);
      }
      assertThat(writer.finish().warnings()).isEmpty();
    }

    assertThat(videoTimesUs(file)).isEqualTo(videoTimesUs(source));
    assertThat(Media.map(CORDON.readAudio(file), Frame::timeUs).getFirst())
        .isPositive()
        .isCloseTo(Media.map(CORDON.readAudio(source), Frame::timeUs).getFirst(), within(1000L));
    assertThat(Media.samples(CORDON, file)).isEqualTo(Media.samples(CORDON, source));
  }

  @Test
  void framesFromASeekStartAtZeroAndThoseThatStepBackFollowOn() {
    Path file = folder.resolve("twice.mp4");
    ReadOptions options = ReadOptions.DEFAULT.withFrameEvery(Duration.ofMillis(100));
    try (MediaWriter writer = CORDON.createWriter(file);
        FrameReader<VideoFrame> video =
            CORDON.readVideo(Product.SAMPLE, options.withSize(96, 96))) {
      for (int index = 0; index < 4; index++) {
        video.seekTo(Duration.ofMillis(500 + index % 2 * 100));
        try (VideoFrame frame = video.read().orElseThrow()) {
          writer.writeFrame(frame);
        }
      }
      assertThat(writer.finish().contents().displaySize()).contains(new Size(96, 54));
    }

    assertThat(videoTimesUs(file)).containsExactly(0L, 100_000L, 200_000L, 300_000L);
  }

  /** The audio is more than the writer keeps on the heap. */
  @Slow
  @Test
  void trackThatIsFarAheadIsKeptWholeAndInterleaved() throws IOException {
    short[] noise = new short[2 * 48_000 * 40];
    Random random = new Random(1);
    IntStream.range(0, noise.length).forEach(at -> noise[at] = (short) random.nextInt());
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    WriteOptions options =
        WriteOptions.DEFAULT.withContainer("mkv").withAudioCodec("pcm").withFrameRate(1);
    try (MediaWriter writer = CORDON.createWriter(Destination.of("pipe", stream), options)) {
      writer.writeSamples(noise, 48_000, 2);
      writer.writeImage(plain(BLUE), Duration.ofSeconds(40));
      writer.finish();
    }

    Path file = Files.write(folder.resolve("noise.mkv"), stream.toByteArray());
    assertThat(Media.samples(CORDON, file)).isEqualTo(noise);
    assertThat(Ffmpeg.probe("-show_packets", file).at("/packets/10/pos").asDouble())
        .isCloseTo(stream.size() / 4.0, within(stream.size() / 20.0));
  }

  @ParameterizedTest
  @CsvSource({"wav", "flac"})
  void losslessFileKeepsTheFloats(String extension) {
    Path file = folder.resolve("ramp." + extension);
    float[] ramp = new float[20_000];
    IntStream.range(0, ramp.length).forEach(at -> ramp[at] = (at - 10_000) * 0x1p-20f);
    try (MediaWriter writer = CORDON.createWriter(file)) {
      writer.writeSamples(ramp, 16_000, 2);
      assertThat(writer.finish().warnings()).isEmpty();
    }

    assertThat(CORDON.readSamples(file, ReadOptions.DEFAULT).values()).isEqualTo(ramp);
  }

  @Test
  void writerThatIsNotFinishedLeavesNothing() {
    WriteOptions silent = WriteOptions.DEFAULT.withAudioCodec(Transcode.NONE);
    try (MediaWriter writer = CORDON.createWriter(folder.resolve("closed.mp4"), silent)) {
      IntStream.range(0, 30).forEach(unused -> writer.writeImage(plain(BLUE)));
    }
    try (MediaWriter writer = CORDON.createWriter(folder.resolve("failed.wav"))) {
      writer.writeSamples(new short[100_000], 8000, 1);
      assertThatThrownBy(() -> writer.writeImage(plain(BLUE)))
          .hasMessageContaining("failed.wav: it can hold no video");
      assertThatThrownBy(writer::finish).hasMessageContaining("it can hold no video");
    }
    try (MediaWriter writer = CORDON.createWriter(folder.resolve("empty.mp4"))) {
      assertThatThrownBy(writer::finish).hasMessageContaining("empty.mp4: nothing was written");
    }

    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "taken.mp4,h264,it exists already",
    "a.webm,h264,webm can't hold video/avc",
    "a.mp4,h265x,there is no video encoder",
    "a.mp4,copy,no packets to copy",
    "a.wav,h264,it can hold no video",
    "a.gif,h264,transcode that",
    "a.m3u8,h264,transcode that"
  })
  void badDestinationOrCodecIsRefusedAtOnce(String name, String codec, String reason)
      throws IOException {
    Files.createFile(folder.resolve("taken.mp4"));
    WriteOptions options = WriteOptions.DEFAULT.withVideoCodec(codec);

    assertThatThrownBy(() -> CORDON.createWriter(folder.resolve(name), options))
        .isInstanceOf(MediaException.class)
        .hasMessageContainingAll(name + ": ", reason);
  }

  @Slow
  @Test
  void hdrInRgbIsRefusedWithAdvice() {
    Path hdr = folder.resolve("hdr.mkv");
    Ffmpeg.run("-f lavfi -i testsrc2=s=64x64 -frames 1 -color_trc smpte2084 -c:v ffv1 {}", hdr);

    try (MediaWriter writer = CORDON.createWriter(folder.resolve("a.mp4"));
        FrameReader<VideoFrame> video =
            CORDON.readVideo(hdr, ReadOptions.DEFAULT.withPixelFormat(PixelFormat.RGB))) {
      assertThatThrownBy(() -> video.forEach(writer::writeFrame))
          .hasMessageContaining("a.mp4: HDR pictures can be written only from YUV");
    }
  }

  @Test
  void badSamplesAreRefused() {
    try (MediaWriter writer = CORDON.createWriter(folder.resolve("a.m4a"))) {
      assertThatThrownBy(() -> writer.writeSamples(new float[] {0, Float.NaN}, 8000, 1))
          .hasMessage("sample 1 is NaN");
      assertThatThrownBy(() -> writer.writeSamples(new short[3], 8000, 2))
          .hasMessageContaining("3 samples can't be shared out among 2 channels");
    }
  }
}
