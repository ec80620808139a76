package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.JobLimits;
import dev.cordon.Limit;
import dev.cordon.MediaCodec;
import dev.cordon.MediaMuxer;
import dev.cordon.Profile;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.audio.Scores;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.VideoFrame;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Pipe;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A job's deadline, limits and cancellation end that job, and no other. */
class JobLimitsTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  /** One note of 4,147,200 ticks, at 192 a second. It has two seconds to fade. */
  private static final byte[] SIX_HOURS = Scores.midi(0, "00 904564 81FD9000 804500");

  private static final MediaFormat PCM = MediaFormat.rawAudio(PcmEncoding.S16, 8000, 1);
  private static final JobLimits ONE_SECOND = JobLimits.DEFAULT.withTimeout(Duration.ofSeconds(1));
  private static final JobLimits A_MINUTE_OF_MEDIA =
      JobLimits.DEFAULT.with(Limit.MAX_DURATION_SECONDS, 60);

  @AutoClose("release")
  private final Semaphore testOver = new Semaphore(0);

  @TempDir Path folder;

  private Transcode endless() {
    return CORDON.transcode(
        Source.of("long.mid", SIX_HOURS), Destination.of(folder.resolve("out.flac")));
  }

  private static void assertFails(MediaException.Kind kind, String words, ThrowingCallable job) {
    MediaException failure = catchThrowableOfType(MediaException.class, job);
    assertThat(failure).hasMessageContaining(words);
    assertThat(failure.kind()).isEqualTo(kind);
  }

  private static long openJobs() {
    return CORDON.count(Counter.JOBS_STARTED) - CORDON.count(Counter.JOBS_ENDED);
  }

  private static boolean isAlive(long pid) {
    return ProcessHandle.of(pid).isPresent();
  }

  private static long workerOf(JobLimits limits) {
    try (Sandbox sandbox = CORDON.openSandbox(limits)) {
      sandbox.openExtractor(Product.SAMPLE);
      return sandbox.workerPids().getFirst();
    }
  }

  @Test
  void cancelEndsTheJobAndItsWorkerAndLeavesNoFile() throws InterruptedException {
    // The worker that was given back last is lent next.
    long worker = workerOf(JobLimits.DEFAULT);
    CountDownLatch running = new CountDownLatch(1);
    CompletableFuture<?> job = endless().onProgress(unused -> running.countDown()).runAsync();
    running.await();

    assertThat(job.cancel(true)).isTrue();
    assertThat(job).isCancelled();
    assertThat(openJobs()).isZero();
    assertThat(isAlive(worker)).isFalse();
    assertThat(folder).isEmptyDirectory();
  }

  @Slow
  @Test
  void futureThatIsGivenUpEndsItsJob() throws InterruptedException {
    CountDownLatch running = new CountDownLatch(1);
    CompletableFuture<?> job = endless().onProgress(unused -> running.countDown()).runAsync();
    running.await();

    assertThatThrownBy(job.orTimeout(1, TimeUnit.MILLISECONDS)::join).isNotNull();
    await().until(() -> openJobs() == 0);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void asyncJobGivesItsResultOrItsFailure() {
    CompletableFuture<?> junk = CORDON.thumbnail(Source.of("junk", new byte[99])).toImageAsync();
    assertThatThrownBy(junk::join).hasCauseInstanceOf(MediaException.class);

    Path poster = folder.resolve("a.jpg");
    CompletableFuture<?> good =
        CORDON.thumbnail(Product.SAMPLE).writeToAsync(Destination.of(poster));
    good.join();
    assertThat(good.cancel(true)).isFalse();
    assertThat(poster).isNotEmptyFile();
  }

  @Test
  void deadlineEndsAJobAtWorkAndNoOther() {
    long failedWorkers = CORDON.count(Counter.WORKERS_FAILED);
    try (FrameReader<VideoFrame> other = CORDON.readVideo(Product.SAMPLE)) {
      assertFails(MediaException.Kind.TIMEOUT, "timeout of 1 s", endless().limits(ONE_SECOND)::run);
      assertThat(Media.map(other, Frame::timeUs)).hasSize(90);
    }
    assertThat(folder).isEmptyDirectory();
    assertThat(CORDON.count(Counter.WORKERS_FAILED)).isEqualTo(failedWorkers);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"source", "opening", "named pipe", "out.flac", "out.png"})
  @SuppressWarnings("try") // A resource is only there to be closed.
  void deadlineEndsAWait(String what) throws IOException {
    Pipe silent = Pipe.open();
    Path fifo = folder.resolve("pipe");
    assertThat(Run.of("mkfifo", fifo).status()).isZero();
    Source source =
        switch (what) {
          case "source" -> Source.of(what, silent.source());
          case "opening" -> neverOpening();
          case "named pipe" -> Source.of(fifo);
          default -> Source.of(Product.SAMPLE);
        };
    OutputStream blocked =
        new OutputStream() {
          @Override
          public void write(int value) {
            testOver.acquireUninterruptibly();
          }
        };
    Destination destination = Destination.of(what.contains(".") ? what : "out.flac", blocked);
    // Long enough, on an idle machine, to reach the destination.
    Duration timeout = Duration.ofMillis(what.contains(".") ? 2000 : 300);

    try (Pipe.SinkChannel unused = silent.sink()) {
      assertFails(
          MediaException.Kind.TIMEOUT,
          "within its timeout",
          CORDON.transcode(source, destination).timeout(timeout)::run);
    }
    if (what.equals("named pipe")) {
      Files.newOutputStream(fifo).close();
    }
  }

  private Source neverOpening() {
    return new Source() {
      @Override
      public String name() {
        return "upload";
      }

      @Override
      public ReadableByteChannel open() throws IOException {
        testOver.acquireUninterruptibly();
        throw new IOException("too late");
      }
    };
  }

  @Slow
  @Test
  void deadlineEndsAnIdleWorker() {
    workerOf(JobLimits.DEFAULT);
    try (Sandbox sandbox = CORDON.openSandbox(ONE_SECOND.withTimeout(Duration.ofSeconds(3)))) {
      MediaCodec<Packet, Frame> decoder = sandbox.createDecoder(PCM);
      long worker = sandbox.workerPids().getFirst();

      await().until(() -> !isAlive(worker));
      assertFails(MediaException.Kind.TIMEOUT, "timeout of 3 s", decoder::receive);
      assertFails(MediaException.Kind.TIMEOUT, "timeout of 3 s", () -> sandbox.createDecoder(PCM));
    }
  }

  @ParameterizedTest
  @CsvSource({"MAX_DURATION_SECONDS,2", "MAX_VIDEO_PIXELS,1000", "MAX_TRACKS,1"})
  void ownLimitHoldsForOneJob(Limit limit, int value) {
    assertFails(
        MediaException.Kind.LIMIT,
        "the job's own " + limit.settingName(),
        CORDON.thumbnail(Product.SAMPLE).limits(JobLimits.DEFAULT.with(limit, value))::toImage);
    assertThat(CORDON.thumbnail(Product.SAMPLE).toImage().getWidth()).isEqualTo(320);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"JOB_CPU_SECONDS", "MAX_OUTPUT_MIB"})
  void ownLimitEndsALongJob(Limit limit) {
    Transcode job = limit == Limit.MAX_OUTPUT_MIB ? endless().container("wav") : endless();
    assertFails(
        MediaException.Kind.LIMIT,
        limit.settingName(),
        job.limits(JobLimits.DEFAULT.with(limit, 1))::run);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void limitThatCannotHoldForOneJobIsRefused() {
    assertThatThrownBy(() -> JobLimits.DEFAULT.with(Limit.WORKER_MEMORY_MIB, 512))
        .hasMessageContainingAll("worker-memory-mib", "Settings");
    assertThatThrownBy(() -> JobLimits.DEFAULT.with(Limit.MAX_TRACKS, 0))
        .hasMessageContaining("from 1 to 1000");
    assertThatThrownBy(() -> JobLimits.DEFAULT.withTimeout(Duration.ZERO))
        .isInstanceOf(IllegalArgumentException.class);
    assertFails(
        MediaException.Kind.UNSUPPORTED,
        "max-packet-mib",
        () -> CORDON.openSandbox(JobLimits.DEFAULT.with(Limit.MAX_PACKET_MIB, 65)));
  }

  @Test
  void limitThatIsSetByNameWinsOverTheProfile() {
    Limit duration = Limit.MAX_DURATION_SECONDS;
    Settings uploads = Settings.DEFAULT.with("profile", "uploads");

    assertThat(uploads.get(duration)).isEqualTo(14_400);
    assertThat(uploads.reusesWorkers()).isFalse();
    assertThat(uploads.withWorkerReuse(true).reusesWorkers()).isTrue();
    assertThat(Settings.DEFAULT.with(duration, 5).withProfile(Profile.UPLOADS).get(duration))
        .isEqualTo(5);
    assertThat(JobLimits.UPLOADS.applyTo(Settings.DEFAULT.with(duration, 5)).get(duration))
        .isEqualTo(5);
    assertThat(A_MINUTE_OF_MEDIA.with(JobLimits.UPLOADS).applyTo(uploads).get(duration))
        .isEqualTo(60);
    assertThatThrownBy(() -> uploads.with("profile", "upload")).hasMessageContaining("uploads or");
  }

  @Test
  void profileRefusesSixHoursByTheHeaderAndTakesTwo() {
    assertFails(
        MediaException.Kind.LIMIT, "it lasts 21602 s", endless().limits(JobLimits.UPLOADS)::run);
    assertThat(folder).isEmptyDirectory();

    Source twoHours = Source.of("talk.mid", Scores.midi(0, "00 904564 D4B000 804500"));
    assertThat(CORDON.probe(twoHours, JobLimits.UPLOADS).firstAudio()).isPresent();
  }

  @Slow
  @Test
  void profileGivesAWorkerThatServesNoOtherJob() {
    long used = workerOf(JobLimits.DEFAULT);
    long fresh = workerOf(JobLimits.UPLOADS);

    assertThat(fresh).isNotEqualTo(used);
    assertThat(isAlive(fresh)).isFalse();
    assertThat(workerOf(JobLimits.DEFAULT)).isEqualTo(used);
  }

  private static Packet secondAt(long timeSeconds) {
    return Packet.of(Bytes.copyOf(new byte[16_000]), timeSeconds * 1_000_000, Packet.KEY_FRAME);
  }

  /** Writes one packet at the start, and again after ten hours. */
  private static void writeWithGap(
      MediaFormat track, Bytes data, JobLimits limits, Destination destination) {
    try (Sandbox sandbox = CORDON.openSandbox(limits)) {
      MediaMuxer muxer =
          sandbox.createMuxer(Contents.of("matroska", List.of(track), Map.of()), destination);
      muxer.write(Packet.of(data, 0, Packet.KEY_FRAME));
      muxer.write(Packet.of(data, 36_000_000_000L, Packet.KEY_FRAME));
      muxer.finish();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void gapThatNoHeaderTellsIsRefusedBeforeItIsFilled(boolean video) {
    MediaFormat track = video ? CORDON.probe(Product.SAMPLE).tracks().getFirst().format() : PCM;
    Bytes data = (video ? Media.packets(CORDON, Product.SAMPLE, 0).getFirst() : secondAt(0)).data();
    ByteArrayOutputStream recording = new ByteArrayOutputStream();
    writeWithGap(track, data, JobLimits.DEFAULT, Destination.of("live.mkv", recording));
    Source stream = Source.of("live.mkv", new ByteArrayInputStream(recording.toByteArray()));
    Transcode job =
        CORDON.transcode(stream, Destination.of(folder.resolve(video ? "out.mp4" : "out.flac")));

    assertFails(
        MediaException.Kind.LIMIT,
        "it runs on to 36000 s",
        (video ? job.frameRate(30) : job).limits(A_MINUTE_OF_MEDIA)::run);
    assertFails(
        MediaException.Kind.LIMIT,
        "out.mkv: it runs on to 36000 s",
        () ->
            writeWithGap(
                track, data, A_MINUTE_OF_MEDIA, Destination.of(folder.resolve("out.mkv"))));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void joinOfShortInputsMayBeTooLong() {
    assertFails(
        MediaException.Kind.LIMIT,
        "max-duration-seconds",
        CORDON
                .join(List.of(Product.SAMPLE, Product.SAMPLE), folder.resolve("out.mp4"))
                .limits(JobLimits.DEFAULT.with(Limit.MAX_DURATION_SECONDS, 4))
            ::run);
    assertThat(folder).isEmptyDirectory();
  }

  @Slow
  @Test
  void cancelLeavesNoSegment() throws InterruptedException {
    CountDownLatch pastASegment = new CountDownLatch(1);
    CompletableFuture<?> job =
        CORDON
            .transcode(Source.of("long.mid", SIX_HOURS), Destination.of(folder.resolve("a.m3u8")))
            .onProgress(
                progress -> {
                  if (progress.done().toSeconds() > 20) {
                    pastASegment.countDown();
                  }
                })
            .runAsync();
    var unused = job.whenComplete((result, failure) -> pastASegment.countDown());
    pastASegment.await();

    assertThat(job.cancel(true)).isTrue();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void audioWhoseTimesStandStillIsCountedBySamples() {
    try (Sandbox sandbox = CORDON.openSandbox(A_MINUTE_OF_MEDIA)) {
      MediaCodec<Packet, Frame> decoder = sandbox.createDecoder(PCM);
      assertFails(
          MediaException.Kind.LIMIT,
          "it runs on to 61 s",
          () -> {
            for (int step = 0; step < 1000; step++) {
              switch (decoder.receive()) {
                case MediaCodec.Output<Frame> output -> output.item().close();
                case MediaCodec.NeedsInput<Frame> unused -> decoder.offer(secondAt(0));
                default -> {}
              }
            }
          });
    }
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "probe {},--profile uploads,limit",
    "decode {} --output out.raw,--profile uploads,limit",
    "decode {} --output out.raw,--timeout 0.5,timeout",
    "thumbnail {} --output out.jpg,--profile uploads,limit",
    "transcode {} out.flac,--profile uploads,limit"
  })
  void commandTakesTheFlags(String line, String flags, String kind, @TempDir Path inputs)
      throws IOException {
    Path song = Files.write(inputs.resolve("long.mid"), SIX_HOURS);
    Run run =
        Run.of(
            Run.cordonCommand(Run.words(line + " --json " + flags, song))
                .directory(folder.toFile()));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("\"kind\":\"" + kind + "\"");
    assertThat(folder).isEmptyDirectory();
  }

  @Slow
  @Test
  void decodesOutputIsUnderTheLimitAndTheDeadline() throws IOException, InterruptedException {
    ProcessBuilder large =
        Run.cordonCommand("decode", Product.SAMPLE, "--output", folder.resolve("out.raw"));
    large.environment().put("CORDON_MAX_OUTPUT_MIB", "1");
    assertThat(Run.of(large).err()).contains("max-output-mib");
    assertThat(folder).isEmptyDirectory();

    Process unread =
        Run.cordonCommand("decode", Product.SAMPLE, "--output", "-", "--timeout", 3).start();
    assertThat(unread.errorReader().lines()).singleElement().asString().contains("timeout");
    assertThat(unread.waitFor()).isEqualTo(1);
  }

  @Slow
  @Test
  void decodeResamplesAndMixes() {
    Path raw = folder.resolve("out.raw");
    Run run =
        Run.cordon(
            Run.words("decode {} --sample-rate 16k --channels 1 --output {}", Product.SAMPLE, raw));

    assertThat(run.out()).contains("at 16000 Hz in 1 channels");
    assertThat(raw.toFile().length()).isBetween(2 * 47_900L, 2 * 48_400L);
    assertThat(Run.cordon("decode", Product.SAMPLE, "--track", "video", "--channels", 1).status())
        .isEqualTo(2);
  }
}
