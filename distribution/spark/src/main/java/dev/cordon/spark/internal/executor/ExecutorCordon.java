package dev.cordon.spark.internal.executor;

import dev.cordon.Cordon;
import dev.cordon.JobLimits;
import dev.cordon.Settings;
import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.config.PlatformConfig;
import java.nio.file.Path;
import org.apache.spark.SparkEnv;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;

/**
 * The one platform of this JVM, which the first task starts and the later ones find warm. A task
 * with other settings starts a new one, and the old one closes after its last task.
 */
public final class ExecutorCordon {
  private static @Nullable ExecutorCordon current;

  /** In local mode, a JVM may run one Spark after another, each with its own cores and folders. */
  private final SparkEnv spark = SparkEnv.get();

  private final PlatformConfig config;
  private final Settings settings;
  private final Cordon cordon;
  private final Runnable cleanUp;
  private int leaseCount;

  private ExecutorCordon(PlatformConfig config, Settings settings, Runnable cleanUp) {
    this.config = config;
    this.settings = settings;
    this.cleanUp = cleanUp;
    this.cordon = Cordon.start(settings);
  }

  /** A task's use of the platform. */
  public static final class Lease implements AutoCloseable {
    private final ExecutorCordon platform;
    private boolean closed;

    private Lease(ExecutorCordon platform) {
      this.platform = platform;
    }

    public Cordon cordon() {
      return platform.cordon;
    }

    public JobLimits limitsOf(JobConfig job) {
      return job.limits(platform.settings);
    }

    @Override
    public void close() {
      if (!closed) {
        closed = true;
        release(platform);
      }
    }
  }

  private static synchronized void release(ExecutorCordon platform) {
    platform.leaseCount--;
    platform.closeIfSpent();
  }

  public static synchronized Lease lease(PlatformConfig config) {
    ExecutorCordon platform = current;
    if (platform == null
        || !platform.config.equals(config)
        || !platform.spark.equals(SparkEnv.get())) {
      current = null;
      if (platform != null) {
        platform.closeIfSpent();
      }
      platform = start(config);
      current = platform;
    }
    platform.leaseCount++;
    return new Lease(platform);
  }

  private static ExecutorCordon start(PlatformConfig config) {
    ExecutorShare share = ExecutorShare.here();
    Settings settings = share.settingsFor(config);
    if (config.bundles().isEmpty()) {
      return new ExecutorCordon(config, settings, () -> {});
    }
    // A home of its own, so that one application's publishers are never another's.
    Path home =
        Utils.createTempDir(settings.home().orElseGet(share::scratchFolder).toString(), "cordon")
            .toPath();
    ExecutorCordon platform =
        new ExecutorCordon(
            config, settings.withHome(home), () -> Utils.deleteRecursively(home.toFile()));
    try {
      new VendorBundles(config, home).installIn(platform.cordon);
      return platform;
    } catch (RuntimeException | Error e) {
      platform.closeIfSpent();
      throw e;
    }
  }

  private void closeIfSpent() {
    if (leaseCount == 0 && !equals(current)) {
      cordon.close();
      cleanUp.run();
    }
  }
}
