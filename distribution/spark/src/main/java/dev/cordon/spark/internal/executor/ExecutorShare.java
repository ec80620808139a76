package dev.cordon.spark.internal.executor;

import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.spark.internal.config.PlatformConfig;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.util.Utils;
import org.slf4j.LoggerFactory;

/** What Spark has granted this executor. */
public record ExecutorShare(SparkConf conf) {
  private static final Pattern LOCAL_MASTER =
      Pattern.compile("local(?:\\[(\\d+|\\*)\\s*(?:,.*)?])?");

  private static final Pattern CORES_ARGUMENT = Pattern.compile("ExecutorBackend .*--cores (\\d+)");

  /** The executor's own JVM lives in the overhead too: its classes, threads and buffers. */
  private static final long MOST_FOR_THE_JVM_MIB = 512;

  /** A worker that transcodes 1080p to H.264. */
  private static final long USUAL_JOB_MIB = 200;

  private static final int MOST_WARM_WORKERS = 8;

  /** A row is copied several times on its way, and a task holds the next one too. */
  private static final int HEAP_PER_ROW = 8;

  private static final long MAX_ARRAY_BYTES = 1 << 30;

  public static ExecutorShare here() {
    return new ExecutorShare(SparkEnv.get().conf());
  }

  /** Returns the platform's settings: the user's, and for the others what fits this executor. */
  public Settings settingsFor(PlatformConfig config) {
    Settings settings = config.applyTo(Settings.fromEnvironment());
    if (!config.sets("codec-threads")) {
      settings = settings.withCodecThreads(taskCores());
    }
    if (!config.sets("warm-workers")) {
      // Between two stages, a worker that is not kept loses its compiled code.
      settings = settings.withWarmWorkers(Math.min(taskCount(), MOST_WARM_WORKERS));
    }
    if (!config.sets(Limit.TOTAL_MEMORY_MIB.settingName()) && !localMaster().matches()) {
      long overheadMib = overheadMib();
      long leftMib = overheadMib - Math.min(overheadMib / 4, MOST_FOR_THE_JVM_MIB);
      settings = settings.with(Limit.TOTAL_MEMORY_MIB, Math.clamp(leftMib, 128, Integer.MAX_VALUE));
      if (leftMib < USUAL_JOB_MIB * taskCount()) {
        LoggerFactory.getLogger("dev.cordon.spark")
            .warn(
                "Cordon's workers have {} MiB for {} tasks, so tasks may wait for each other; raise"
                    + " spark.executor.memoryOverhead to 512m for each core",
                leftMib,
                taskCount());
      }
    }
    return settings;
  }

  /** Returns the size above which one value could exhaust the heap. */
  public long maxValueBytes() {
    return Math.min(MAX_ARRAY_BYTES, Runtime.getRuntime().maxMemory() / taskCount() / HEAP_PER_ROW);
  }

  /** Returns a folder on the executor's own disk, which Spark clears up. */
  public Path scratchFolder() {
    return Path.of(Utils.getLocalDir(conf));
  }

  private Matcher localMaster() {
    return LOCAL_MASTER.matcher(conf.get("spark.master", ""));
  }

  private int cores() {
    int all = Runtime.getRuntime().availableProcessors();
    Matcher local = localMaster();
    if (!local.matches()) {
      // A standalone executor that was given all of its worker's cores knows them only from there.
      Matcher given = CORES_ARGUMENT.matcher(System.getProperty("sun.java.command", ""));
      return given.find()
          ? Integer.parseInt(given.group(1))
          : conf.getInt("spark.executor.cores", all);
    }
    String count = Objects.requireNonNullElse(local.group(1), "1");
    return count.equals("*") ? all : Integer.parseInt(count);
  }

  private int taskCount() {
    return Math.max(1, cores() / taskCores());
  }

  private int taskCores() {
    return (int) Math.ceil(conf.getDouble("spark.task.cpus", 1));
  }

  /** Spark doesn't tell an executor its overhead, so this follows the rule in its manual. */
  private long overheadMib() {
    if (conf.contains("spark.executor.memoryOverhead")) {
      return mebibytes("spark.executor.memoryOverhead", "0");
    }
    double factor = conf.getDouble("spark.executor.memoryOverheadFactor", 0.1);
    return Math.max(
        mebibytes("spark.executor.minMemoryOverhead", "384m"),
        (long) (factor * mebibytes("spark.executor.memory", "1g")));
  }

  private long mebibytes(String key, String fallback) {
    return JavaUtils.byteStringAsMb(conf.get(key, fallback));
  }
}
