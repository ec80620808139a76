package dev.cordon.itests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.SigningKey;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.StandIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateEncodingException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class ClusterTest {
  private static final int FILE_COUNT = 30;

  @AutoClose private static Cluster cluster;
  @TempDir static Path uploads;
  @TempDir static Path shipped;
  private static Path bundle;

  private final SparkSession spark = cluster.newSession();

  @TempDir Path folder;

  /** Every tenth file is damaged, each in its own way. */
  @BeforeAll
  static void start() {
    Path good = uploads.resolve("_good.mp4");
    Ffmpeg.run(
        "-f lavfi -i testsrc2=s=640x360:r=25:d=8 -f lavfi -i sine=d=8 -g 25 -preset veryfast {}",
        good);
    for (int index = 0; index < FILE_COUNT; index++) {
      byte[] bytes = Media.read(good);
      Random random = new Random(index);
      switch (index) {
        case 0 -> random.nextBytes(bytes);
        case 10 -> bytes = Arrays.copyOf(bytes, bytes.length / 2);
        case 20 -> {
          for (int count = 0; count < 2000; count++) {
            bytes[1000 + random.nextInt(bytes.length * 9 / 10)] = (byte) random.nextInt();
          }
        }
        default -> {}
      }
      Uploads.put(uploads, index + ".mp4", bytes);
    }
    bundle = SigningKey.of("acme").sign(StandIn.avc("1.0.0", ""), shipped);
    cluster = new Cluster(bundle);
  }

  private List<String> frames() {
    return Sparks.frames(Sparks.read(spark, uploads, "rows=frames size=64"));
  }

  private <T> T whileKilling(UnaryOperator<ProcessHandle> victimOfWorker, Supplier<T> job) {
    CompletableFuture<Boolean> killed =
        CompletableFuture.supplyAsync(
            () -> victimOfWorker.apply(cluster.awaitBusyWorker()).destroyForcibly());
    T result = job.get();
    assertThat(killed).as("killed before the job's end").isCompletedWithValue(true);
    return result;
  }

  @Test
  void damagedFilesCostNoExecutorAndNoTask() throws TimeoutException {
    Dataset<Row> frames = Sparks.read(spark, uploads, "rows=frames size=64").localCheckpoint();

    assertThat(Sparks.lines(frames.where("error IS NOT NULL"), "name"))
        .containsExactlyInAnyOrder("0.mp4", "10.mp4");
    assertThat(Sparks.lines(frames.where("size(warnings) > 0"), "name")).containsOnly("20.mp4");
    assertThat(frames.where("data IS NOT NULL AND path NOT LIKE '%0.mp4'").count())
        .isEqualTo(27 * 200);
    assertThat(List.of(cluster.lostExecutorCount(), cluster.failedTaskCount())).containsOnly(0);
    assertThat(cluster.executors())
        .allSatisfy(each -> assertThat(Cluster.workersOf(each)).hasSize(1));
    assertThat(Cluster.commandOf(Cluster.workersOf(cluster.executors().getFirst()).getFirst()))
        .contains("ActiveProcessorCount=1");
  }

  @Test
  void framesAreTheSameAfterAWorkerAndThenAnExecutorAreKilled() throws TimeoutException {
    List<String> undisturbed = frames();

    assertThat(whileKilling(worker -> worker, this::frames)).isEqualTo(undisturbed);
    assertThat(List.of(cluster.lostExecutorCount(), cluster.failedTaskCount())).containsOnly(0);

    List<ProcessHandle> orphans = new CopyOnWriteArrayList<>();
    assertThat(
            whileKilling(
                worker -> {
                  orphans.add(worker);
                  return worker.parent().orElseThrow();
                },
                this::frames))
        .isEqualTo(undisturbed);
    assertThat(cluster.lostExecutorCount()).isEqualTo(1);
    assertThat(cluster.failedTaskCount()).isPositive();
    assertThat(Cluster.commandOf(orphans.getFirst())).as("the executor's worker").isEmpty();
  }

  /** Returns the rows, and the name and the hash of everything in the output folder. */
  private List<String> transcode(String name) {
    Path output = folder.resolve(name);
    Dataset<Row> results =
        Sparks.transcode(spark, uploads + "/1?.mp4", output, "size=320 segment=3");
    return Stream.concat(
            Sparks.lines(results, "name", "status", "segments", "size_bytes").stream(),
            Uploads.namesIn(output).stream()
                .map(file -> file + " " + Media.md5(Media.read(output.resolve(file)))))
        .toList();
  }

  @Test
  void soAreTheOutputsOfATranscode() throws TimeoutException {
    List<String> undisturbed = transcode("undisturbed");

    assertThat(undisturbed).hasSize(10 + 9).anyMatch(line -> line.startsWith("11.mp4 written 3 "));
    assertThat(whileKilling(worker -> worker, () -> transcode("worker"))).isEqualTo(undisturbed);
    assertThat(cluster.failedTaskCount()).isZero();
    assertThat(whileKilling(worker -> worker.parent().orElseThrow(), () -> transcode("executor")))
        .isEqualTo(undisturbed);
    assertThat(cluster.lostExecutorCount()).isEqualTo(1);
  }

  @Test
  void fileThatOutgrowsTheMemoryOverheadIsARow() throws TimeoutException {
    Ffmpeg.run(
        "-f lavfi -i testsrc2=s=8192x4320:d=1 -preset ultrafast {}", folder.resolve("huge.mp4"));
    Ffmpeg.run("-f lavfi -i testsrc2=s=1920x1080:d=1 {}", folder.resolve("usual.mp4"));

    assertThat(
            Sparks.lines(
                Sparks.transcode(spark, folder, folder.resolve("out"), ""),
                "name",
                "status",
                "error"))
        .satisfiesExactly(
            huge ->
                assertThat(huge)
                    .contains("huge.mp4 failed", "288 MiB", "spark.executor.memoryOverhead"),
            usual -> assertThat(usual).isEqualTo("usual.mp4 written null"));
    assertThat(cluster.lostExecutorCount()).isZero();
  }

  @Test
  void vendorBundlePassesTheGateOnEachExecutor() throws IOException, CertificateEncodingException {
    List<String> builtIn = frames();
    SigningKey acme = SigningKey.of("acme");
    spark.conf().set("spark.cordon.bundles", bundle.getFileName().toString());

    assertThatThrownBy(this::frames).hasMessageContaining("the gate refused");

    Path certificate = Files.write(folder.resolve("acme.der"), acme.certificate().getEncoded());
    spark.conf().set("spark.cordon.publisher.acme.certificate", certificate.toUri().toString());
    spark.conf().set("spark.cordon.publisher.acme.bundles", "com.acme");
    // How a decoder hides damage is its own affair.
    assertThat(frames().stream().filter(row -> !row.startsWith("20.")))
        .isEqualTo(builtIn.stream().filter(row -> !row.startsWith("20.")).toList());
    assertThat(cluster.executors())
        .hasSize(2)
        .allSatisfy(
            executor ->
                assertThat(Cluster.workersOf(executor))
                    .map(Cluster::commandOf)
                    .anyMatch(command -> command.contains("/vendor")));
  }
}
