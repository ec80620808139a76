package dev.cordon.itests.benchmark;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.awaitility.Awaitility.await;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Verdict;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Rogue;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.SigningKey;
import dev.cordon.itests.support.StandIn;
import dev.cordon.itests.support.TestBundle;
import dev.cordon.media.VideoFrame;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What happens to speed and memory with more streams, longer files and more codecs. */
record Scaling(Cordon cordon, Inputs inputs, Report report) {
  private static final Duration WINDOW = Duration.ofSeconds(6);
  private static final int STREAM_ROUNDS = 3;
  private static final int EARLY_FRAMES = 300;

  /** By then, each worker has compiled its per-frame code. Two streams are measured there too. */
  private static final int LATE_FRAMES = 750;

  private static final int BUNDLES = 20;
  private static final int CODECS_PER_BUNDLE = 10;

  void idleWorker() {
    try (Cordon own = Cordon.start()) {
      long fresh = ownMib(own);
      new Decoding(own, report).ours(inputs.footage());
      report.fact(
          "An idle worker has %d MB of its own, and %d MB once it has decoded 1080p.",
          fresh, ownMib(own));
    }
  }

  private static long ownMib(Cordon platform) {
    long pid;
    try (Sandbox sandbox = platform.openSandbox()) {
      sandbox.openExtractor(Product.SAMPLE);
      pid = sandbox.workerPids().getFirst();
    }
    LockSupport.parkNanos(Duration.ofSeconds(3).toNanos());
    return (Processes.kibibytes(pid, "status", "RssAnon")
            + Processes.kibibytes(pid, "status", "RssShmem"))
        * 1024
        / 1_000_000;
  }

  void manyStreams() {
    Path file = inputs.looped(inputs.hd(), 200);
    for (int round = 0; round < STREAM_ROUNDS; round++) {
      manyStreams(file);
    }
  }

  private void manyStreams(Path file) {
    Map<Integer, Long> totals = new TreeMap<>();
    for (int count : List.of(1, 2, 4, 8)) {
      totals.put(
          count,
          perSecond(framesOfEach(file, count, Math.max(EARLY_FRAMES, 1500 / count)).getFirst()));
    }
    double best = Collections.max(totals.values());
    List<LongSummaryStatistics> many = framesOfEach(file, 32, EARLY_FRAMES, LATE_FRAMES);
    LongSummaryStatistics early = many.getFirst();
    totals.put(32, perSecond(early));
    report.fact(
        "Frames of 720p a second, by streams at once: %s. 32 reach %.2f of the best, and %.2f after"
            + " %d frames each. The slowest of them has %.2f of the mean.",
        totals,
        perSecond(early) / best,
        perSecond(many.getLast()) / best,
        LATE_FRAMES,
        early.getMin() / early.getAverage());
  }

  private static long perSecond(LongSummaryStatistics frames) {
    return frames.getSum() / WINDOW.toSeconds();
  }

  /** Counts in windows, each of which starts once every stream is past its number of frames. */
  private List<LongSummaryStatistics> framesOfEach(Path file, int count, int... windowStarts) {
    AtomicLongArray frames = new AtomicLongArray(count);
    AtomicBoolean over = new AtomicBoolean();
    Supplier<long[]> snapshot = () -> IntStream.range(0, count).mapToLong(frames::get).toArray();
    try (Cordon own = Cordon.start();
        ExecutorService threads = Executors.newFixedThreadPool(count)) {
      List<Future<?>> streams = new ArrayList<>();
      IntStream.range(0, count)
          .forEach(
              index ->
                  streams.add(
                      threads.submit(
                          () -> {
                            try (FrameReader<VideoFrame> reader = own.readVideo(file)) {
                              for (Iterator<VideoFrame> next = reader.iterator();
                                  !over.get();
                                  frames.incrementAndGet(index)) {
                                next.next().plane(0).data().get(JAVA_BYTE, 0);
                              }
                            }
                          })));
      try {
        List<LongSummaryStatistics> windows = new ArrayList<>();
        for (int start : windowStarts) {
          await()
              .atMost(Duration.ofMinutes(3))
              .until(() -> LongStream.of(snapshot.get()).min().orElseThrow() > start);
          long[] before = snapshot.get();
          LockSupport.parkNanos(WINDOW.toNanos());
          long[] after = snapshot.get();
          windows.add(
              IntStream.range(0, count)
                  .mapToLong(index -> after[index] - before[index])
                  .summaryStatistics());
        }
        Report.demand(streams.stream().noneMatch(Future::isDone), "a stream failed");
        return windows;
      } finally {
        over.set(true);
      }
    }
  }

  void longFile() {
    Path shorter = inputs.looped(inputs.hd(), 4);
    Path longer = inputs.looped(inputs.hd(), 40);
    Decoding decoding = new Decoding(cordon, report);
    List<Double> ratios =
        Turns.take(0, 3, () -> decoding.ours(shorter), () -> decoding.ours(longer)).ratios(1);
    report.fact(
        "A file ten times as long takes %.1f times the time (%.1f–%.1f). MiB to decode 1080p once,"
            + " 10 times and 50 times as long: %s.",
        ratios.get(1),
        ratios.get(0),
        ratios.get(2),
        Stream.of(1, 10, 50)
            .map(times -> inputs.looped(inputs.footage(), times))
            .map(file -> Processes.footprint(Run.cordonCommand("decode", file)).peakMib())
            .toList());
  }

  void manyCodecs() {
    Settings crowded = Homes.trustingAcme(Path.of("target"));
    try (Cordon own = Cordon.start(crowded)) {
      for (int bundle = 0; bundle < BUNDLES; bundle++) {
        Verdict verdict =
            own.bundles()
                .install(
                    SigningKey.of("acme")
                        .sign(bundleNumbered(bundle), Path.of("target").toAbsolutePath()));
        Report.demand(verdict.isAdmitted(), verdict.findings().toString());
      }
    }
    List<Double> ratios =
        Turns.take(
                2,
                11,
                coldStart(Homes.in(Path.of("target"))),
                coldStart(crowded.home().orElseThrow()))
            .ratios(1);
    report.fact(
        "With %d more codecs in %d bundles, a cold thumbnail takes %.2f times as long (%.2f–%.2f).",
        BUNDLES * CODECS_PER_BUNDLE,
        BUNDLES,
        ratios.get(ratios.size() / 2),
        ratios.getFirst(),
        ratios.getLast());
  }

  private static TestBundle bundleNumbered(int bundle) {
    String codecs =
        IntStream.range(0, CODECS_PER_BUNDLE)
            .mapToObj(
                codec ->
                    StandIn.codec(
                        "c2.acme.rogue.decoder.n" + bundle + "x" + codec,
                        Rogue.TYPE,
                        StandIn.SOFTWARE,
                        ""))
            .collect(Collectors.joining());
    return Rogue.bundle(Product.TEST_CLASSES)
        .header("Bundle-SymbolicName", "com.acme.n" + bundle)
        .descriptor("<Decoders>" + codecs + "</Decoders>");
  }

  private DoubleSupplier coldStart(Path home) {
    ProcessBuilder command =
        Run.cordonCommand(
            "thumbnail",
            inputs.hd(),
            "--output",
            inputs.folder().resolve("ours.jpg"),
            "--overwrite");
    command.environment().put("CORDON_HOME", home.toString());
    return Turns.timed(() -> Processes.succeeded(command));
  }
}
