package dev.cordon.itests.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.Limit;
import dev.cordon.MediaCodec;
import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.internal.boot.RoguePlatform;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Rogue;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a codec or its worker does wrong stays with its own job. */
class FaultTest {
  private static final Duration PROMPTLY = Duration.ofSeconds(1);

  @AutoClose private static RoguePlatform platform;
  private static Cordon cordon;
  private static List<Media.Picture> undisturbed;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    platform =
        new RoguePlatform(
            Settings.fromEnvironment()
                .with(Limit.STALL_SECONDS, 4)
                .with(Limit.WORKER_MEMORY_MIB, 512),
            Product.TEST_CLASSES,
            folder);
    cordon = platform.cordon();
    undisturbed = Media.pictures(cordon, Product.SAMPLE);
  }

  @Test
  void segfaultFailsOnlyItsOwnJob() {
    besideAnotherJob(
        () -> {
          try (Sandbox sandbox = cordon.openSandbox()) {
            MediaCodec<Packet, Frame> codec = sandbox.createDecoder(Rogue.format("segfault"));
            long startedNs = System.nanoTime();
            MediaException failure = failureOf(codec);
            assertThat(Duration.ofNanos(System.nanoTime() - startedNs)).isLessThan(PROMPTLY);
            assertThat(failure.kind()).isEqualTo(MediaException.Kind.CRASHED);
            assertThat(failure).hasMessageContaining("SIGSEGV");
          }
        });
  }

  @Test
  void killedWorkerFailsOnlyItsOwnJobAndItsFramesStayValid() {
    besideAnotherJob(
        () -> {
          try (Sandbox sandbox = cordon.openSandbox()) {
            MediaExtractor extractor = sandbox.openExtractor(Product.SAMPLE);
            extractor.select(extractor.tracks().subList(0, 1));
            MediaCodec<Packet, Frame> decoder =
                sandbox.createDecoder(extractor.tracks().getFirst().format());
            Frame first = nextFrame(extractor, decoder);

            ProcessHandle.of(sandbox.workerPids().getFirst()).orElseThrow().destroyForcibly();
            long startedNs = System.nanoTime();
            MediaException failure =
                catchThrowableOfType(
                    MediaException.class,
                    () -> undisturbed.forEach(unused -> nextFrame(extractor, decoder)));

            assertThat(Duration.ofNanos(System.nanoTime() - startedNs)).isLessThan(PROMPTLY);
            assertThat(failure.kind()).isEqualTo(MediaException.Kind.CRASHED);
            assertThat(Media.Picture.of(first)).isEqualTo(undisturbed.getFirst());
          }
        });
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "hang,TIMEOUT,stall-seconds",
    "garble,CRASHED,was ended",
    "hoard,LIMIT,worker-memory-mib",
    "throw,CRASHED,an internal error",
    "complain,CRASHED,?[2Jbroken?line"
  })
  void misbehaviourGetsATypedFailureAndTheWorkerIsNotReused(
      String action, MediaException.Kind kind, String words) {
    long pid;
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaCodec<Packet, Frame> codec = sandbox.createDecoder(Rogue.format(action));
      pid = sandbox.workerPids().getFirst();
      MediaException failure = failureOf(codec);
      assertThat(failure.kind()).isEqualTo(kind);
      assertThat(failure).hasMessageContaining(words);
    }
    assertThat(ProcessHandle.of(pid)).isEmpty();
  }

  @Test
  void workerThatKeepsMemoryIsNotReused() {
    long pid;
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaCodec<Packet, Frame> codec = sandbox.createDecoder(Rogue.format("leak"));
      pid = sandbox.workerPids().getFirst();
      codec.offer(Rogue.TRIGGER);
      assertThat(codec.receive()).isInstanceOf(MediaCodec.FormatChanged.class);
    }
    assertThat(ProcessHandle.of(pid)).isEmpty();
  }

  @Slow
  @Test
  void onePacketOfEndlessFramesPassesInBoundedMemory() {
    try (Sandbox sandbox = cordon.openSandbox()) {
      // 2,000 MiB of frames, through 512 MiB.
      MediaCodec<Packet, Frame> codec = sandbox.createDecoder(Rogue.format("flood"));
      codec.offer(Rogue.TRIGGER);
      codec.drain();
      int count = 0;
      for (MediaCodec.Result<Frame> next = codec.receive();
          !(next instanceof MediaCodec.EndOfStream<Frame>);
          next = codec.receive()) {
        if (next instanceof MediaCodec.Output<Frame>(Frame frame)) {
          assertThat(frame.timeUs()).isEqualTo(count++);
          frame.close();
        }
      }
      assertThat(count).isEqualTo(2000);
    }
  }

  @Test
  void interruptEndsAWaitForAHungCodec() {
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaCodec<Packet, Frame> codec = sandbox.createDecoder(Rogue.format("hang"));
      Thread.currentThread().interrupt();
      assertThat(failureOf(codec).kind()).isEqualTo(MediaException.Kind.CANCELLED);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void openSandboxesNeverShareAWorkerAndAClosedOnesIsReused() {
    List<Long> first;
    try (Sandbox other = cordon.openSandbox()) {
      try (Sandbox one = cordon.openSandbox()) {
        first = workersOf(one);
        assertThat(workersOf(other)).hasSize(1).doesNotContainAnyElementsOf(first);
      }
      try (Sandbox next = cordon.openSandbox()) {
        assertThat(workersOf(next)).isEqualTo(first);
      }
    }
  }

  @Slow
  @Test
  void noWorkerIsReusedWhenTheApplicationSaysSo() {
    try (Cordon fresh = Cordon.start(Settings.fromEnvironment().withWorkerReuse(false))) {
      long pid;
      try (Sandbox sandbox = fresh.openSandbox()) {
        pid = workersOf(sandbox).getFirst();
      }
      assertThat(ProcessHandle.of(pid)).isEmpty();
    }
  }

  @Test
  void workerDiesWithItsHostEvenIfItCannotRun() throws Exception {
    Process host =
        new ProcessBuilder(Product.java(IdleHost.class))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      long worker = Long.parseLong(host.inputReader().readLine());
      // A stopped worker can't notice its socket close, so only the kernel can end it.
      assertThat(Run.of("sh", "-c", "kill -STOP " + worker).status()).isZero();
      host.destroyForcibly();
      await().until(() -> hasEnded(worker));
    } finally {
      host.destroyForcibly();
    }
  }

  /** An orphan stays a zombie where nothing reaps it. */
  private static boolean hasEnded(long pid) {
    try {
      return Files.readString(Path.of("/proc/" + pid + "/status")).contains("State:\tZ");
    } catch (IOException gone) {
      return true;
    }
  }

  private static List<Long> workersOf(Sandbox sandbox) {
    sandbox.openExtractor(Product.SAMPLE);
    return sandbox.workerPids();
  }

  /** Runs a fault while another job is in mid-stream, and then a job after it. */
  private static void besideAnotherJob(Runnable fault) {
    List<Media.Picture> pictures = new ArrayList<>();
    try (FrameReader<VideoFrame> beside = cordon.readVideo(Product.SAMPLE)) {
      for (VideoFrame frame : beside) {
        pictures.add(Media.Picture.of(frame));
        if (pictures.size() == 10) {
          fault.run();
        }
      }
    }
    assertThat(pictures).hasSize(90).isEqualTo(undisturbed);
    assertThat(Media.pictures(cordon, Product.SAMPLE)).isEqualTo(undisturbed);
  }

  private static MediaException failureOf(MediaCodec<Packet, Frame> codec) {
    return catchThrowableOfType(
        MediaException.class,
        () -> {
          codec.offer(Rogue.TRIGGER);
          codec.receive();
        });
  }

  private static Frame nextFrame(MediaExtractor extractor, MediaCodec<Packet, Frame> decoder) {
    while (true) {
      switch (decoder.receive()) {
        case MediaCodec.Output<Frame>(Frame frame) -> {
          return frame;
        }
        case MediaCodec.NeedsInput<Frame> unused -> decoder.offer(extractor.read().orElseThrow());
        default -> {}
      }
    }
  }
}
