package dev.cordon.itests.spark;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.spark.Success$;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/**
 * Two executor processes on this machine. They have Spark's jars, and get Cordon's from the driver.
 */
final class Cluster extends SparkListener implements AutoCloseable {
  private final AtomicInteger lostExecutorCount = new AtomicInteger();
  private final AtomicInteger failedTaskCount = new AtomicInteger();
  private final SparkSession spark;

  /** It ships a file to each executor, as {@code --files} does. */
  Cluster(Path file) {
    spark =
        Sparks.start(
            "local-cluster[2,1,1024]",
            Map.of(
                "spark.jars",
                Sparks.JAR.toString(),
                "spark.files",
                file.toString(),
                "spark.serializer",
                "org.apache.spark.serializer.KryoSerializer",
                "spark.executorEnv.JAVA_HOME",
                System.getProperty("java.home")));
    spark.sparkContext().addSparkListener(this);
  }

  /** Waits for both executors, and counts from zero. */
  SparkSession newSession() {
    await()
        .atMost(Duration.ofMinutes(2))
        .until(
            () ->
                executors().size() == 2
                    && spark.sparkContext().statusTracker().getExecutorInfos().length == 3);
    lostExecutorCount.set(0);
    failedTaskCount.set(0);
    SparkSession session = spark.newSession();
    SparkSession.setActiveSession(session);
    return session;
  }

  @Override
  public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
    lostExecutorCount.incrementAndGet();
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    if (!event.reason().equals(Success$.MODULE$)) {
      failedTaskCount.incrementAndGet();
    }
  }

  int lostExecutorCount() throws TimeoutException {
    spark.sparkContext().listenerBus().waitUntilEmpty();
    return lostExecutorCount.get();
  }

  int failedTaskCount() throws TimeoutException {
    spark.sparkContext().listenerBus().waitUntilEmpty();
    return failedTaskCount.get();
  }

  /** They are children of this JVM, which also plays the cluster's manager. */
  List<ProcessHandle> executors() {
    return ProcessHandle.current()
        .children()
        .filter(child -> commandOf(child).contains("CoarseGrainedExecutorBackend"))
        .toList();
  }

  static List<ProcessHandle> workersOf(ProcessHandle executor) {
    return executor.children().filter(child -> commandOf(child).contains("WorkerMain")).toList();
  }

  static String commandOf(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid(), "cmdline"));
    } catch (IOException gone) {
      return "";
    }
  }

  /** Returns a worker that is well into a job. The workers must be warm. */
  ProcessHandle awaitBusyWorker() {
    Map<ProcessHandle, Duration> before =
        executors().stream()
            .flatMap(executor -> workersOf(executor).stream())
            .collect(Collectors.toMap(worker -> worker, Cluster::processorTimeOf));
    return await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofMinutes(2))
        .until(
            () ->
                before.keySet().stream()
                    .filter(
                        worker ->
                            processorTimeOf(worker).minus(before.get(worker)).toMillis() > 300)
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }

  private static Duration processorTimeOf(ProcessHandle process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  @Override
  public void close() {
    spark.stop();
  }
}
