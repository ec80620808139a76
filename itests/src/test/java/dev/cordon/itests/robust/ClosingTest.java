package dev.cordon.itests.robust;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.MediaExtractor;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.VideoFrame;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Closing at the wrong time, twice, or never. {@code -Dcycles=6000} is the long form. */
@Slow
class ClosingTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  @Test
  void closeOnOneThreadWhileAnotherReadsOrHoldsFrames() throws Exception {
    for (int round = 0; round < 20; round++) {
      FrameReader<VideoFrame> reader = CORDON.readVideo(Product.SAMPLE);
      VideoFrame held = reader.read().orElseThrow();
      MemorySegment samples = held.plane(0).data();
      CountDownLatch under = new CountDownLatch(round);
      FutureTask<Void> reading =
          new FutureTask<>(
              () -> {
                for (VideoFrame frame : reader) {
                  under.countDown();
                  frame.toByteArray();
                }
                while (true) {
                  held.toByteArray();
                }
              });
      Thread.ofVirtual().start(reading);
      under.await();
      reader.close();
      reader.close();

      assertThatThrownBy(reading::get)
          .cause()
          .satisfiesAnyOf(
              cause -> assertThat(cause).isInstanceOf(IllegalStateException.class),
              cause ->
                  assertThat(((MediaException) cause).kind())
                      .isEqualTo(MediaException.Kind.CANCELLED));
      assertThatThrownBy(() -> samples.get(JAVA_BYTE, 0)).isInstanceOf(IllegalStateException.class);
      held.close();
    }
    assertThat(Media.pictures(CORDON, Product.SAMPLE)).hasSize(90);
  }

  @Test
  void whatIsNeverClosedGoesOnceItIsUnreachableAndNotBefore(@TempDir Path folder) {
    MediaExtractor kept = CORDON.openSandbox().openExtractor(Product.SAMPLE);
    CORDON.readVideo(Product.SAMPLE).read();
    CORDON
        .openSandbox()
        .createMuxer(
            Contents.of("wav", List.of(MediaFormat.rawAudio(PcmEncoding.S16, 8000, 1)), Map.of()),
            Destination.of(folder.resolve("out.wav")));

    await().until(ClosingTest::openJobsAfterCollection, count -> count == 1);
    assertThat(kept.read()).isPresent();
    assertThat(folder).isEmptyDirectory();
    kept = null;
    await().until(ClosingTest::openJobsAfterCollection, count -> count == 0);
  }

  private static long openJobsAfterCollection() {
    System.gc();
    return CORDON.count(Counter.JOBS_STARTED) - CORDON.count(Counter.JOBS_ENDED);
  }

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void memoryDoesNotGrowOverOpenAndCloseCycles() {
    int cycles = Integer.getInteger("cycles", 200);
    try (Cordon cordon = Cordon.start()) {
      long pid = cycle(cordon, cycles / 2);
      Footprint before = Footprint.of(pid);
      assertThat(cycle(cordon, cycles)).isEqualTo(pid);
      System.out.println(
          "a worker over " + cycles + " cycles: " + before + " to " + Footprint.of(pid));
      Footprint.of(pid).assertNoMoreThan(before, 40);
    }
  }

  private static long cycle(Cordon cordon, int count) {
    List<Path> files =
        List.of(
            Product.SAMPLE,
            Product.clip("gops.webm"),
            Product.clip("lame.mp3"),
            Product.TEST_CLASSES.resolve("images/turned.heic"));
    for (int cycle = 0; cycle < count; cycle++) {
      try (FrameReader<Frame> reader =
          cordon.read(Source.of(files.get(cycle % files.size())), ReadOptions.DEFAULT)) {
        assertThat(reader.read()).isPresent();
      }
    }
    try (Sandbox sandbox = cordon.openSandbox()) {
      sandbox.openExtractor(Product.SAMPLE);
      return sandbox.workerPids().getFirst();
    }
  }

  @Test
  void twoApplicationsShareAJvmAndOneIsDeployedAgain() throws Exception {
    try (Application first = new Application()) {
      WeakReference<ClassLoader> undeployed = runAndUndeploy();
      assertThat(first.trackCount()).isEqualTo(2);
      runAndUndeploy();
      await()
          .atMost(Duration.ofSeconds(30))
          .until(
              () -> {
                System.gc();
                return undeployed.get() == null;
              });
    }
  }

  private static WeakReference<ClassLoader> runAndUndeploy() throws Exception {
    try (Application application = new Application()) {
      assertThat(application.trackCount()).isEqualTo(2);
      application.startFelix();
      return new WeakReference<>(application.loader);
    }
  }

  /** Cordon in a class loader of its own, as in a web application. */
  private static final class Application implements Closeable {
    private final URLClassLoader loader;
    private final Class<?> api;
    private final Object cordon;

    Application() throws IOException, ReflectiveOperationException {
      List<URL> jars = new ArrayList<>();
      for (File jar : Product.DISTRIBUTION.resolve("lib").toFile().listFiles()) {
        jars.add(jar.toURI().toURL());
      }
      loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      api = loader.loadClass(Cordon.class.getName());
      cordon = api.getMethod("start").invoke(null);
    }

    void startFelix() throws ReflectiveOperationException {
      assertThat(api.getMethod("bundleContext").invoke(cordon)).isNotNull();
    }

    int trackCount() throws ReflectiveOperationException {
      Class<?> source = loader.loadClass(Source.class.getName());
      Object contents =
          api.getMethod("probe", source)
              .invoke(cordon, source.getMethod("of", Path.class).invoke(null, Product.SAMPLE));
      return ((List<?>) contents.getClass().getMethod("tracks").invoke(contents)).size();
    }

    @Override
    public void close() throws IOException {
      try (loader) {
        api.getMethod("close").invoke(cordon);
      } catch (ReflectiveOperationException e) {
        throw new IOException(e);
      }
    }
  }
}
