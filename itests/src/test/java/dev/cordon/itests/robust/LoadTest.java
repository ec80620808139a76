package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.Destination;
import dev.cordon.Limit;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Polls;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.SigningKey;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.StandIn;
import dev.cordon.media.MediaException;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Mixed jobs from many threads, with swaps and kills among them. {@code -Djobs=10000 -Dthreads=64}
 * is the long form.
 */
@Slow
class LoadTest {
  private static final int JOBS = Integer.getInteger("jobs", 120);
  private static final int THREADS = Integer.getInteger("threads", 3);
  private static final int JOBS_PER_UPSET = Math.max(40, JOBS / 50);

  private final AtomicInteger retries = new AtomicInteger();
  private final AtomicInteger upsets = new AtomicInteger();
  private final Set<Long> killed = ConcurrentHashMap.newKeySet();

  @Test
  @Timeout(value = 2, unit = TimeUnit.HOURS)
  void everyResultIsRightAndNothingGrows(@TempDir Path folder) throws Exception {
    Path second = SigningKey.of("acme").sign(StandIn.bundle("2.0.0", "plain"), folder);
    // One for each thread and one for a trial, so that their number is the same at each count.
    try (Cordon cordon =
        Cordon.start(
            Homes.trustingAcme(folder)
                .withWarmWorkers(THREADS + 1)
                .with(Limit.STALL_SECONDS, 600))) {
      List<Supplier<String>> jobs = jobs(cordon);
      List<String> expected = jobs.stream().map(Supplier::get).toList();
      cordon
          .bundles()
          .install(SigningKey.of("acme").sign(StandIn.bundle("1.0.0", "plain"), folder));

      run(cordon, jobs, expected, second, JOBS / 3);
      Footprint host = hostAtRest();
      Footprint worker = largestWorker();
      long heapMib = Footprint.heapMib();
      run(cordon, jobs, expected, second, JOBS - JOBS / 3);

      Footprint hostAfter = hostAtRest();
      System.out.printf(
          "%d jobs, %d upsets, %d retried, %d swaps, %d recoveries; heap %d to %d MiB; host %s to"
              + " %s; largest worker %s to %s%n",
          JOBS,
          upsets.get(),
          retries.get(),
          cordon.count(Counter.STREAMS_MOVED),
          cordon.count(Counter.STREAMS_RECOVERED),
          heapMib,
          Footprint.heapMib(),
          host,
          hostAfter,
          worker,
          largestWorker());
      assertThat(retries.get()).isLessThanOrEqualTo(killed.size());
      assertThat(Footprint.heapMib()).isLessThanOrEqualTo(heapMib + 8);
      hostAfter.assertNoMoreThan(host, 64);
      largestWorker().assertNoMoreThan(worker, 64);
      assertThat(cordon.count(Counter.JOBS_ENDED)).isEqualTo(cordon.count(Counter.JOBS_STARTED));
    }
  }

  /** Only the first goes to the vendor's bundle. */
  private static List<Supplier<String>> jobs(Cordon cordon) {
    Path images = Product.TEST_CLASSES.resolve("images");
    return List.of(
        () -> Media.pictures(cordon, Product.clip("gops.webm")).toString(),
        () ->
            Media.md5(
                Media.bytes(
                    cordon.readVideo(
                        Source.of(Product.clip("open-gops.mkv")),
                        ReadOptions.DEFAULT.withCodec(
                            CodecChoice.named("c2.cordon.avc.decoder"))))),
        () -> Media.md5(Media.bytes(cordon.readAudio(Product.clip("lame.mp3")))),
        () -> Media.md5(Media.bytes(cordon.readImages(images.resolve("turned.heic")))),
        () ->
            written("out.png", out -> cordon.thumbnail(images.resolve("turned.jpg")).writeTo(out)),
        () ->
            written(
                "out.flac",
                out -> cordon.transcode(Source.of(Product.clip("vorbis.ogg")), out).run()),
        () -> cordon.probe(Source.of(Product.SAMPLE)).toString(),
        () -> {
          try {
            return cordon.probe(Source.of("junk", new byte[999])).toString();
          } catch (MediaException e) {
            if (e.kind() == MediaException.Kind.CRASHED) {
              throw e;
            }
            return e.getMessage();
          }
        });
  }

  private static String written(String name, Consumer<Destination> job) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    job.accept(Destination.of(name, bytes));
    return Media.md5(bytes.toByteArray());
  }

  private void run(
      Cordon cordon, List<Supplier<String>> jobs, List<String> expected, Path second, int count)
      throws Exception {
    AtomicInteger next = new AtomicInteger();
    List<Callable<Void>> tasks = new ArrayList<>();
    for (int thread = 0; thread < THREADS; thread++) {
      // Each vendor stream has a worker of its own, which each swap starts anew.
      int firstKind = thread < 4 ? 0 : 1;
      Random random = new Random(thread);
      tasks.add(
          () -> {
            for (int number = next.getAndIncrement();
                number < count;
                number = next.getAndIncrement()) {
              if (number % JOBS_PER_UPSET == JOBS_PER_UPSET / 2) {
                upset(cordon, second, random);
              }
              int kind =
                  firstKind == 0 && random.nextBoolean()
                      ? 0
                      : random.nextInt(firstKind, jobs.size());
              assertThat(retrying(jobs.get(kind)))
                  .as("job of kind %d", kind)
                  .isEqualTo(expected.get(kind));
            }
            return null;
          });
    }
    try (ExecutorService threads = Executors.newFixedThreadPool(THREADS)) {
      for (Future<Void> task : threads.invokeAll(tasks)) {
        task.get();
      }
    }
  }

  /** A job whose software worker is killed fails, as it should, and is run again. */
  private String retrying(Supplier<String> job) {
    while (true) {
      try {
        return job.get();
      } catch (MediaException e) {
        assertThat(e).hasMessageContaining("signal 9");
        retries.incrementAndGet();
      }
    }
  }

  /** One at a time, so that no kill hits a trial's worker. */
  private synchronized void upset(Cordon cordon, Path second, Random random) {
    if (upsets.getAndIncrement() % 2 == 0) {
      assertThat(cordon.bundles().install(second).isAdmitted()).isTrue();
    } else {
      cordon.bundles().rollback(StandIn.NAME);
    }
    for (boolean vendors : List.of(true, false)) {
      List<ProcessHandle> victims = workers(vendors);
      if (!victims.isEmpty()) {
        ProcessHandle victim = victims.get(random.nextInt(victims.size()));
        killed.add(victim.pid());
        victim.destroyForcibly();
      }
    }
  }

  private static List<ProcessHandle> workers(boolean vendors) {
    return ProcessHandle.current()
        .children()
        .filter(
            child ->
                child
                    .info()
                    .commandLine()
                    .filter(
                        line ->
                            line.contains("WorkerMain") && line.contains("/v1/vendor") == vendors)
                    .isPresent())
        .toList();
  }

  /**
   * What each worker that is left costs the host is taken off: eight descriptors, three threads,
   * and their mappings.
   */
  private static Footprint hostAtRest() {
    long workers =
        await()
            .during(Duration.ofMillis(600))
            .until(() -> ProcessHandle.current().children().count(), Polls.unchanged());
    System.gc();
    Footprint all = Footprint.of(ProcessHandle.current().pid());
    long waitingThreads =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().startsWith("cordon-io-"))
            .count();
    long threads = 3 * workers + waitingThreads;
    long heapMib = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getCommitted() >> 20;
    return new Footprint(
        Math.max(0, all.memoryMib() - heapMib),
        all.mappings() - 2 * threads - 4 * workers,
        all.descriptors() - 8 * workers,
        all.threads() - threads);
  }

  private static Footprint largestWorker() {
    return workers(false).stream()
        .map(worker -> Footprint.of(worker.pid()))
        .reduce(
            (one, other) ->
                new Footprint(
                    Math.max(one.memoryMib(), other.memoryMib()),
                    Math.max(one.mappings(), other.mappings()),
                    Math.max(one.descriptors(), other.descriptors()),
                    Math.max(one.threads(), other.threads())))
        .orElseThrow();
  }
}
