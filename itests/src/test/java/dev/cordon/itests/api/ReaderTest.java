package dev.cordon.itests.api;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  @TempDir Path folder;

  @Test
  void readersSandboxSharesItsWorkerAndEndsWithIt() {
    Sandbox sandbox;
    try (FrameReader<VideoFrame> video = CORDON.readVideo(Product.SAMPLE)) {
      sandbox = video.sandbox();
      List<Long> workers = sandbox.workerPids();

      assertThat(sandbox.openExtractor(Product.SAMPLE).contents()).isEqualTo(video.contents());
      assertThat(sandbox.workerPids()).hasSize(1).isEqualTo(workers);
    }
    assertThat(sandbox.workerPids()).isEmpty();
  }

  @Test
  void codecThreadsBoundTheThreadsOfADecoder() throws IOException {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "with one processor");

    assertThat(decoderThreadCount(1)).isZero();
    assertThat(decoderThreadCount(2)).isBetween(2L, 3L);
  }

  /** FFmpeg names the threads that it starts. */
  private static long decoderThreadCount(int codecThreads) throws IOException {
    try (Cordon cordon = Cordon.start(Settings.fromEnvironment().withCodecThreads(codecThreads));
        FrameReader<VideoFrame> video = cordon.readVideo(Product.SAMPLE)) {
      video.read().orElseThrow().close();
      long count = 0;
      try (DirectoryStream<Path> threads =
          Files.newDirectoryStream(
              Path.of("/proc/" + video.sandbox().workerPids().getFirst(), "task"))) {
        for (Path thread : threads) {
          count += Files.readString(thread.resolve("comm")).startsWith("av:") ? 1 : 0;
        }
      }
      return count;
    }
  }

  @Test
  void framesAreThoseThatFfmpegDecodes() {
    Ffmpeg.assumeInstalled();
    String theirs =
        Run.of("ffmpeg", "-v", "error", "-i", Product.SAMPLE, "-an", "-f", "md5", "-")
            .out()
            .strip();
    assertThat("MD5=" + Media.md5(Media.bytes(CORDON.readVideo(Product.SAMPLE)))).isEqualTo(theirs);
  }

  @Test
  void frameIsTheDecodersOwnMemoryMappedReadOnly() throws IOException {
    try (FrameReader<VideoFrame> video = CORDON.readVideo(Product.SAMPLE)) {
      Plane luma = video.read().orElseThrow().plane(0);
      String mapping =
          Files.readAllLines(Path.of("/proc/self/maps")).stream()
              .filter(
                  line ->
                      Long.parseUnsignedLong(line.substring(0, line.indexOf('-')), 16)
                              <= luma.data().address()
                          && !line.contains("vsyscall"))
              .toList()
              .getLast();

      assertThat(mapping).contains(" r--s ", "memfd:cordon-worker-frames");
      // A copy would have the visible size. The decoder's own picture is whole macroblocks high.
      assertThat(video.read().orElseThrow().layout().get(1).offsetBytes())
          .isGreaterThan(272L * luma.strideBytes());
    }
  }

  @Test
  void releasedFrameThrowsAndARetainedOneLives() {
    FrameReader<VideoFrame> video = CORDON.readVideo(Product.SAMPLE);
    Iterator<VideoFrame> frames = video.iterator();
    VideoFrame first = frames.next();
    MemorySegment view = first.plane(0).data();
    VideoFrame kept = first.retain();
    MemorySegment keptView = kept.plane(0).data();
    frames.forEachRemaining(unused -> {});

    assertThatThrownBy(() -> first.plane(0)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> view.get(JAVA_BYTE, 0)).isInstanceOf(IllegalStateException.class);
    assertThat(Media.Picture.of(kept)).isEqualTo(Media.pictures(CORDON, Product.SAMPLE).getFirst());

    video.close();
    video.close();
    assertThatThrownBy(() -> keptView.get(JAVA_BYTE, 0)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(video::read).isInstanceOf(MediaException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../distribution/samples/clip.mp4",
        "target/test-classes/clips/late-sound-vfr.mkv"
      })
  void bytesAndAStreamOfShortReadsGiveWhatTheFileGives(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    InputStream trickle =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) {
            return super.read(target, offset, Math.min(length, 97));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };
    List<Media.Picture> expected = Media.pictures(CORDON, file);

    for (Source source : List.of(Source.of("bytes", bytes), Source.of("stream", trickle))) {
      assertThat(Media.map(CORDON.readVideo(source, ReadOptions.DEFAULT), Media.Picture::of))
          .isNotEmpty()
          .isEqualTo(expected);
    }
  }

  @Test
  void readErrorIsReportedAndNeverTakenForTheEnd() throws IOException {
    byte[] start = Arrays.copyOf(Files.readAllBytes(Product.clip("late-sound-vfr.mkv")), 6000);
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    Source failing =
        Source.of(
            "upload", new java.io.SequenceInputStream(new ByteArrayInputStream(start), closed));

    MediaException failure =
        catchThrowableOfType(
            MediaException.class, () -> Media.bytes(CORDON.read(failing, ReadOptions.DEFAULT)));

    assertThat(failure.kind()).isEqualTo(MediaException.Kind.IO);
    assertThat(failure).hasMessage("upload: Stream closed");
  }

  @Test
  void fileThatIsCutShortGivesWhatItHoldsWithAWarning() throws IOException {
    Path whole = folder.resolve("whole.mp4");
    CORDON.transcode(Product.SAMPLE, whole).videoCodec("copy").audioCodec("none").run();
    byte[] bytes = Files.readAllBytes(whole);
    try (FrameReader<VideoFrame> video =
        CORDON.readVideo(
            Source.of("cut", Arrays.copyOf(bytes, bytes.length / 2)), ReadOptions.DEFAULT)) {
      assertThat(Stream.generate(video::read).takeWhile(Optional::isPresent).count())
          .isBetween(20L, 70L);
      assertThat(video.warnings()).isNotEmpty();
    }
  }

  @Test
  void playlistLeadsNowhere() throws IOException {
    Path playlist =
        Files.writeString(
            folder.resolve("list.mp4"),
            "ffconcat version 1.0\nfile "
                + Files.copy(Product.SAMPLE, folder.resolve("other.mp4")).getFileName()
                + "\n");
    assertThat(catchThrowableOfType(MediaException.class, () -> CORDON.readVideo(playlist)).kind())
        .isEqualTo(MediaException.Kind.UNSUPPORTED);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"mp4", "mkv", "ts"})
  void seekGivesThePictureThatShowsAtThatTime(String extension) {
    Path file = folder.resolve("copy." + extension);
    CORDON.transcode(Product.SAMPLE, file).videoCodec("copy").audioCodec("copy").run();
    List<Media.Picture> all = Media.pictures(CORDON, file);
    assertThat(all)
        .extracting(Media.Picture::md5)
        .isEqualTo(
            Media.pictures(CORDON, Product.SAMPLE).stream().map(Media.Picture::md5).toList());

    try (FrameReader<VideoFrame> video = CORDON.readVideo(file)) {
      for (long timeUs :
          LongStream.concat(
                  LongStream.of(0, 990_000, 1_000_000, 9_000_000),
                  new Random(1).longs(20, 0, 3_000_000))
              .toArray()) {
        video.seekTo(Duration.ofNanos(timeUs * 1000));
        Media.Picture expected =
            all.stream()
                .filter(picture -> picture.timeUs() <= timeUs)
                .reduce((unused, later) -> later)
                .orElse(all.getFirst());
        assertThat(Media.Picture.of(video.read().orElseThrow()))
            .as("at %d", timeUs)
            .isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"vorbis.ogg", "lame.mp3"})
  void lossySoundHasItsExactLengthAndEachNoteOnItsSide(String name) {
    short[] samples = Media.samples(CORDON, Product.clip(name));
    assertThat(samples).hasSize(2 * 44_100);
    for (int channel = 0; channel < 2; channel++) {
      int side = channel;
      long rises =
          IntStream.range(1, 22_050)
              .filter(at -> samples[2 * at - 2 + side] < 0 && samples[2 * at + side] >= 0)
              .count();
      assertThat(rises).isCloseTo(side == 0 ? 220 : 330, within(3L));
    }
  }

  @Test
  void layoutsHoldTheSameSamples() {
    int luma = 480 * 270;
    byte[] i420 = firstPicture(PixelFormat.I420);
    byte[] yv12 = firstPicture(PixelFormat.YV12);
    byte[] nv12 = firstPicture(PixelFormat.NV12);
    byte[] nv21 = firstPicture(PixelFormat.NV21);
    for (int at = 0; at < luma / 4; at += 101) {
      assertThat(List.of(yv12[luma + luma / 4 + at], nv12[luma + 2 * at], nv21[luma + 2 * at + 1]))
          .containsOnly(i420[luma + at]);
    }
    // BT.709's red, from the first pixel's limited-range Y and V.
    double red =
        1.164 * (Byte.toUnsignedInt(i420[0]) - 16)
            + 1.793 * (Byte.toUnsignedInt(i420[luma + luma / 4]) - 128);
    assertThat((double) Byte.toUnsignedInt(firstPicture(PixelFormat.RGB)[0]))
        .isCloseTo(Math.clamp(red, 0, 255), within(2.0));
  }

  @Test
  void deepStreamGivesEightBitsUnlessItsOwnAreAskedFor() {
    Source deep = Source.of(Product.clip("hdr-444.webm"));
    ReadOptions asCoded =
        ReadOptions.DEFAULT.withDecoderSettings(
            MediaFormat.EMPTY.with(Keys.PIXEL_FORMAT, PixelFormat.AS_CODED));
    assertThat(Media.map(CORDON.readVideo(deep, ReadOptions.DEFAULT), VideoFrame::pixelFormat))
        .containsOnly(PixelFormat.I420);
    assertThat(Media.map(CORDON.readVideo(deep, asCoded), VideoFrame::pixelFormat))
        .containsOnly(PixelFormat.I444P10);
  }

  private static byte[] firstPicture(PixelFormat pixels) {
    try (FrameReader<VideoFrame> video =
        CORDON.readVideo(Source.of(Product.SAMPLE), ReadOptions.DEFAULT.withPixelFormat(pixels))) {
      return video.read().orElseThrow().toByteArray();
    }
  }
}
