package dev.cordon.internal.boot;

import static java.util.Objects.requireNonNull;

import dev.cordon.Destination;
import dev.cordon.JobLimits;
import dev.cordon.Source;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.StreamObserver;
import dev.cordon.internal.job.Thumbnailer;
import dev.cordon.internal.job.Transcoder;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.StartCache;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.host.WorkerJvm;
import dev.cordon.sandbox.host.WorkerLimits;
import dev.cordon.sandbox.host.WorkerPolicy;
import dev.cordon.sandbox.host.WorkerPool;
import dev.cordon.sandbox.wire.WireLimits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * Makes the workers' start cache, from a worker that runs the usual jobs. That one must write a
 * file, and so is not confined; it has only built-in bundles, and is given only Cordon's own clips.
 */
record WarmUp(Backend platform, WorkerPolicy policy) {
  private static final String CLIPS = "/dev/cordon/trial/clips/";
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** What the JDK takes to write the cache. */
  private static final long MAKER_BYTES = 176L << 20;

  void makeStartCache() {
    Installation builtIn =
        Installation.of(
            platform.installation().get().bundles().stream()
                .filter(bundle -> bundle.content().builtIn())
                .toList(),
            policy.confined());
    platform
        .images()
        .startCaches()
        .make(
            (notes, cache) -> {
              requireRoomForMaker();
              WorkerLimits limits = policy.limits();
              WorkerPolicy noting =
                  new WorkerPolicy(
                      false,
                      new WorkerLimits(
                          limits.memoryBytes(),
                          Integer.MAX_VALUE,
                          PATIENCE,
                          PATIENCE,
                          PATIENCE,
                          WireLimits.PACKET_BYTES),
                      true,
                      0,
                      policy.codecThreads(),
                      List.of(),
                      policy.systemEngines(),
                      new StartCache.Note(notes));
              try (WorkerPool pool = platform.pool().openBeside(noting, MAKER_BYTES)) {
                Backend backend =
                    new Backend(() -> builtIn, platform.images(), pool, StreamObserver.NONE, 0);
                runJobs(unused -> new WorkerSandbox(backend));
                Worker worker = pool.acquire(platform.images().software(builtIn.builtIn()));
                worker.exit();
                WorkerJvm.makeStartCache(worker.image(), noting, notes, cache);
              }
            });
  }

  /** The JDK's tool is no worker, so nothing would end it before the kernel does. */
  private void requireRoomForMaker() {
    long budgetBytes = platform.pool().memory().status().budgetBytes().orElse(Long.MAX_VALUE);
    if (budgetBytes < MAKER_BYTES) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "making the start cache takes "
              + (MAKER_BYTES >> 20)
              + " MiB, and only "
              + (budgetBytes >> 20)
              + " are left; run 'cordon prepare' when you build the image, or turn off the setting"
              + " auto-prepare");
    }
  }

  /** Links the code of the commonest jobs in a spare worker. */
  void dryRun() {
    try {
      for (String picture : List.of("avc-high.mkv", "h263.3gp", "swatch.jpg", "avc-baseline.mkv")) {
        new Thumbnailer(unused -> new WorkerSandbox(platform), clip(picture))
            .size(96)
            .writeTo(nowhere("jpg"));
      }
    } catch (MediaException taken) {
      // A real job has come, or will meet the same fault and report it.
    }
  }

  private static void runJobs(Function<JobLimits, WorkerSandbox> sandboxes) {
    try (WorkerSandbox sandbox = sandboxes.apply(JobLimits.DEFAULT)) {
      // A worker that is still starting would not be taken back.
      sandbox.openExtractor(clip("avc-high.mkv"));
    }
    for (String picture :
        List.of(
            "avc-high.mkv",
            "hevc-main.mkv",
            "h263.3gp",
            "swatch.jpg",
            "swatch.png",
            "swatch.webp",
            "swatch.heic")) {
      new Thumbnailer(sandboxes, clip(picture)).size(32).writeTo(nowhere("jpg"));
    }
    new Thumbnailer(sandboxes, clip("vp9-0.webm"))
        .at(Duration.ofMillis(200))
        .writeTo(nowhere("png"));
    new Transcoder(sandboxes, List.of(clip("avc-high.mkv")), nowhere("webm")).size(64, 64).run();
    new Transcoder(sandboxes, List.of(clip("vp9-0.webm")), nowhere("mp4")).size(64, 64).run();
    new Transcoder(sandboxes, List.of(clip("aac-lc.m4a")), nowhere("opus")).run();
    new Transcoder(sandboxes, List.of(clip("opus.ogg")), nowhere("m4a")).run();
    new Transcoder(sandboxes, List.of(clip("mp3.mp3")), nowhere("flac")).run();
  }

  private static Source clip(String name) {
    try (InputStream in = requireNonNull(WarmUp.class.getResourceAsStream(CLIPS + name), name)) {
      return Source.of(name, in.readAllBytes());
    } catch (IOException e) {
      throw MediaException.io("Cordon's own jars", e);
    }
  }

  private static Destination nowhere(String extension) {
    return Destination.of("rehearsal." + extension, OutputStream.nullOutputStream());
  }
}
