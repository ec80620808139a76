package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.Limit;
import dev.cordon.MediaExtractor;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.VideoFrame;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No call waits for ever, each can be cancelled, and waiting for the application is no hang. */
@Slow
class WaitingTest {
  @AutoClose
  private static final Cordon CORDON =
      Cordon.start(
          Settings.fromEnvironment()
              .with(Limit.STALL_SECONDS, 3)
              .with(Limit.SOURCE_STALL_SECONDS, 2));

  private final CountDownLatch blocked = new CountDownLatch(1);

  @AutoClose("countDown")
  private final CountDownLatch testOver = new CountDownLatch(1);

  /**
   * Blocks as a socket's stream may: deaf to interrupts, and holding the lock that its close needs.
   */
  private void block() {
    blocked.countDown();
    while (testOver.getCount() > 0) {
      Thread.interrupted();
      LockSupport.parkNanos(10_000_000);
    }
  }

  private Source stalledSource() {
    return Source.of(
        "upload",
        new InputStream() {
          @Override
          public int read() {
            return read(new byte[1], 0, 1);
          }

          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            block();
            return -1;
          }

          @Override
          public synchronized void close() {}
        });
  }

  private Destination stalledDestination(String name) {
    return Destination.of(
        name,
        new OutputStream() {
          @Override
          public void write(int value) {
            block();
          }
        });
  }

  @Test
  void sourceThatStallsFailsItsJob() {
    MediaException failure =
        catchThrowableOfType(MediaException.class, () -> CORDON.probe(stalledSource()));
    assertThat(failure.kind()).isEqualTo(MediaException.Kind.TIMEOUT);
    assertThat(failure).hasMessageContainingAll("upload", "source-stall-seconds");
  }

  @ParameterizedTest
  @CsvSource({
    "probe,true",
    "read,false",
    "thumbnail,true",
    "transcode,false",
    "write,true",
    "write picture,false"
  })
  void interruptCancelsEachCall(String call, boolean virtual) throws Exception {
    FutureTask<Object> job =
        new FutureTask<>(
            () ->
                switch (call) {
                  case "probe" -> CORDON.probe(stalledSource());
                  case "read" -> CORDON.read(stalledSource(), ReadOptions.DEFAULT);
                  case "thumbnail" -> CORDON.thumbnail(stalledSource()).toImage();
                  case "transcode" ->
                      CORDON.transcode(stalledSource(), stalledDestination("out.mkv")).run();
                  case "write" ->
                      CORDON
                          .transcode(Source.of(Product.SAMPLE), stalledDestination("out.flac"))
                          .run();
                  default ->
                      CORDON.thumbnail(Product.SAMPLE).writeTo(stalledDestination("out.png"));
                });
    Thread thread = (virtual ? Thread.ofVirtual() : Thread.ofPlatform()).start(job);
    blocked.await();
    thread.interrupt();

    assertThat(
            ((MediaException) catchThrowableOfType(ExecutionException.class, job::get).getCause())
                .kind())
        .isEqualTo(MediaException.Kind.CANCELLED);
  }

  @Test
  void namedPipeThatNobodyWritesCanBeGivenUp(@TempDir Path folder) throws IOException {
    Path pipe = folder.resolve("pipe");
    assertThat(Run.of("mkfifo", pipe).status()).isZero();
    assertThatThrownBy(() -> CORDON.probe(Source.of(pipe)))
        .hasMessageContainingAll("pipe", "source-stall-seconds");
    Files.newOutputStream(pipe).close();
  }

  @Test
  void inputThatShrinksIsAnErrorAndLeavesNoOutput(@TempDir Path folder) throws IOException {
    Path wave = folder.resolve("in.wav");
    CORDON.transcode(Product.SAMPLE, wave).sampleRate(192_000).channels(6).run();
    try (FrameReader<AudioFrame> reader = CORDON.readAudio(wave);
        FileChannel file = FileChannel.open(wave, StandardOpenOption.WRITE)) {
      file.truncate(1000);
      assertThatThrownBy(() -> reader.forEach(unused -> {}))
          .hasMessageContainingAll("in.wav", "became shorter");
    }
  }

  @Test
  void stoppedWorkerTimesOutWhileAPausedReaderBesideItCarriesOn() {
    try (FrameReader<VideoFrame> paused = CORDON.readVideo(Product.SAMPLE);
        Sandbox sandbox = CORDON.openSandbox()) {
      paused.read().orElseThrow().close();
      MediaExtractor extractor = sandbox.openExtractor(Product.SAMPLE);
      Run.of("sh", "-c", "kill -STOP " + sandbox.workerPids().getFirst());

      assertThat(catchThrowableOfType(MediaException.class, extractor::read).kind())
          .isEqualTo(MediaException.Kind.TIMEOUT);
      assertThat(Media.map(paused, Frame::timeUs)).hasSize(89);
    }
  }
}
