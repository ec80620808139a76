package dev.cordon.internal.osgi;

import dev.cordon.internal.catalog.bundle.Cache;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.wire.OfferedPackages;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/** The container of a platform that runs in a plain Java program. */
public final class EmbeddedFelix implements AutoCloseable {
  private static final Duration STOP_LIMIT = Duration.ofSeconds(10);
  private static final Duration ABANDONED_AFTER = Duration.ofMinutes(1);

  /** It has the time too, since in a container every run may be process 1. */
  private static final String OWN_PREFIX =
      ProcessHandle.current().pid()
          + "-"
          + ProcessHandle.current().info().startInstant().map(Instant::toEpochMilli).orElse(0L)
          + "-";

  private final Scratch storage;
  private final Framework felix;

  /** Starts Felix. */
  public EmbeddedFelix(Cache cache) {
    Path hosts = cache.secretSection("hosts");
    storage = Scratch.in(hosts, OWN_PREFIX);
    try {
      // Its threads are daemons only if the one that starts it is.
      felix =
          CompletableFuture.supplyAsync(
                  () -> start(hosts), Thread.ofPlatform().name("cordon-felix").daemon()::start)
              .join();
    } catch (CompletionException e) {
      storage.close();
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private Framework start(Path hosts) {
    Framework framework =
        QuietFelixLoader.newFramework(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                storage.path().toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                OfferedPackages.IN_HOST,
                "felix.uuid.secure",
                "false",
                // The resolver's threads would outlive the platform, and keep an undeployed
                // application's classes.
                "felix.resolver.parallelism",
                "1",
                // Felix would otherwise claim the JVM's one URL handler factory.
                "felix.service.urlhandlers",
                "false"));
    try {
      removeAbandoned(hosts);
      storage.create(Files::createDirectory);
      framework.start();
      return framework;
    } catch (BundleException | IOException e) {
      throw new MediaException(
          MediaException.Kind.IO,
          hosts
              + ": Felix could not start there ("
              + e.getMessage()
              + "); set CORDON_HOME to a writable folder",
          e);
    }
  }

  /** A host that is killed leaves its folder. A running one holds Felix's lock on it. */
  private static void removeAbandoned(Path hosts) throws IOException {
    try (Stream<Path> folders = Files.list(hosts)) {
      // Closing any channel to a file gives up this process's lock on it, so its own are left
      // alone.
      folders
          .filter(
              folder ->
                  !folder.getFileName().toString().startsWith(OWN_PREFIX) && isAbandoned(folder))
          .forEach(Scratch::deleteTree);
    }
  }

  private static boolean isAbandoned(Path folder) {
    try {
      if (Files.getLastModifiedTime(folder)
          .toInstant()
          .plus(ABANDONED_AFTER)
          .isAfter(Instant.now())) {
        return false;
      }
      try (FileChannel lock =
          FileChannel.open(
              folder.resolve("cache.lock"), StandardOpenOption.WRITE, StandardOpenOption.CREATE)) {
        return lock.tryLock() != null;
      }
    } catch (IOException | OverlappingFileLockException inUseOrGone) {
      return false;
    }
  }

  public BundleContext context() {
    return felix.getBundleContext();
  }

  @Override
  public void close() {
    try (storage) {
      felix.stop();
      felix.waitForStop(STOP_LIMIT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (BundleException e) {
      System.getLogger("dev.cordon").log(Level.DEBUG, "Felix did not stop cleanly", e);
    }
  }
}
