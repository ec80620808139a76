package dev.cordon.itests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.cordon.itests.support.Product;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesTest {
  private final SparkSession spark = Sparks.local();

  @TempDir Path folder;

  @Test
  void eachFileIsARowAndSoIsABadOne() {
    Dataset<Row> files = Sparks.read(spark, Uploads.mixed(folder), "");

    assertThat(files.columns())
        .containsExactly(
            "path",
            "container",
            "duration_us",
            "width",
            "height",
            "tracks",
            "tags",
            "thumbnail",
            "error_kind",
            "error",
            "warnings");
    assertThat(
            Sparks.lines(
                files,
                "name",
                "container",
                "width",
                "height",
                "thumbnail IS NOT NULL",
                "error_kind"))
        .containsExactlyInAnyOrder(
            "clip.mp4 mp4 480 270 true null",
            "photo.jpg jpeg 96 64 true null",
            "song.ogg ogg null null false null",
            "empty.mp4 null null null false malformed",
            "text.mp4 null null null false unsupported");
    assertThat(Sparks.lines(files.where("error IS NOT NULL"), "startswith(error, path)"))
        .containsExactly("true", "true");
    assertThat(
            Sparks.lines(
                files.where("path LIKE '%clip.mp4'"),
                "duration_us",
                "tracks[0].type",
                "tracks[0].frame_rate",
                "tracks[1].sample_rate",
                "tracks[1].channels",
                "tags['major_brand']"))
        .containsExactly("3000000 video/avc 30.0 44100 2 isom");
  }

  @Test
  void thumbnailHasTheSizeAndTheFormatThatAreAskedFor() throws IOException {
    Row row =
        Sparks.read(spark, Uploads.mixed(folder), "size=64x64 fit=cover format=png at=1.5")
            .where("path LIKE '%clip.mp4'")
            .select("thumbnail")
            .first();
    byte[] png = row.getAs(0);

    assertThat(png).startsWith(0x89, 'P', 'N', 'G');
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(64, 64);
  }

  @Test
  void modeDropsBadFilesOrFailsOnThem() {
    Uploads.mixed(folder);

    assertThat(Sparks.read(spark, folder, "").count()).isEqualTo(5);
    Dataset<Row> kept = Sparks.read(spark, folder, "mode=DROPMALFORMED").select("path");
    assertThat(kept.collectAsList()).hasSize(3);
    assertThat(
            kept.queryExecution()
                .executedPlan()
                .collectLeaves()
                .head()
                .metrics()
                .apply("errors")
                .value())
        .isEqualTo(2);
    assertThatThrownBy(
            () -> Sparks.read(spark, folder.resolve("text.mp4"), "mode=FAILFAST").count())
        .hasMessageContaining("text.mp4: ");
  }

  @Test
  void limitsAndTheProfileAreOptions() {
    Uploads.put(folder, "clip.mp4", Product.SAMPLE);

    for (String name : List.of("max-duration-seconds", "maxDurationSeconds")) {
      assertThat(Sparks.lines(Sparks.read(spark, folder, name + "=2"), "error_kind"))
          .containsExactly("limit");
    }
    assertThat(Sparks.lines(Sparks.read(spark, folder, "profile=uploads"), "width"))
        .containsExactly("480");
    spark.conf().set("spark.cordon.accepted-formats", "matroska");
    assertThat(Sparks.lines(Sparks.read(spark, folder, ""), "error"))
        .singleElement()
        .asString()
        .contains("accepted-formats");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rows=frame | one of files, frames, audio",
        "rows=frames evry=1 | did you mean every?",
        "every=1 | rows=files takes no option every",
        "rows=frames every=0 | seconds, at least 0.001",
        "rows=frames size=big | such as 224 or 1280x720",
        "max-tracks=0 | a whole number from 1",
        "worker-memory-mib=512 | set spark.cordon.worker-memory-mib",
        "confinement=off | set spark.cordon.confinement"
      })
  void wrongOptionFailsTheLoad(String options, String advice) {
    assertThatThrownBy(() -> Sparks.read(spark, folder, options))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void misspeltSettingFailsTheLoad() {
    spark.conf().set("spark.cordon.profil", "uploads");

    assertThatThrownBy(() -> Sparks.read(spark, folder, ""))
        .hasMessageContaining("spark.cordon.profil is no setting");
  }

  @Test
  void pathsGlobsAndPartitionsAreThoseOfSparksOwnSource() {
    for (String name :
        List.of(
            "day=1/a.mp4", "day=1/b.jpg", "day=2/c d%41#é.mp4", "day=2/_hidden", "day=2/.too")) {
      Uploads.put(folder, name, Uploads.PHOTO);
    }
    Map<String, String> loads =
        Map.of(
            "", "",
            "/day=*/*.mp4", "",
            "/day=2", "basePath=" + folder,
            "/", "recursiveFileLookup=true pathGlobFilter=*.mp4",
            "/day=1", "modifiedAfter=2000-01-01T00:00:00");

    loads.forEach(
        (path, options) -> {
          Dataset<Row> theirs =
              spark
                  .read()
                  .format("binaryFile")
                  .options(Sparks.options(options))
                  .load(folder + path)
                  .drop("modificationTime", "length", "content");
          assertThat(Sparks.lines(Sparks.read(spark, folder + path, options), theirs.columns()))
              .isNotEmpty()
              .containsExactlyInAnyOrderElementsOf(Sparks.lines(theirs, "*"));
        });
    assertThat(spark.read().format("cordon").load(folder + "/day=1", folder + "/day=2").count())
        .isEqualTo(3);
    assertThatThrownBy(() -> Sparks.read(spark, folder.resolve("none"), ""))
        .hasMessageContaining("PATH_NOT_FOUND");
  }

  @Test
  void onlyTheFilesAndColumnsThatAQueryNeedsAreRead() {
    for (String name : List.of("day=1/a.mp4", "day=2/b.mp4", "day=2/c.mov")) {
      Uploads.put(folder, name, Product.SAMPLE);
    }
    Dataset<Row> files = Sparks.read(spark, WatchedFileSystem.watch(spark, folder), "");

    assertThat(Sparks.lines(files, "path", "day")).hasSize(3);
    assertThat(WatchedFileSystem.OPENED).isEmpty();
    assertThat(Sparks.lines(files.where("day = 2 AND lower(path) RLIKE 'mp4$'"), "width"))
        .containsExactly("480");
    assertThat(WatchedFileSystem.OPENED).containsExactly("b.mp4");
  }

  @Test
  void thumbnailIsMadeOnlyIfItIsSelected() {
    Uploads.put(folder, "clip.mp4", Product.SAMPLE);
    Dataset<Row> files = Sparks.read(spark, folder, "size=30000x30000 fit=cover");

    assertThat(Sparks.lines(files, "width", "error_kind")).containsExactly("480 null");
    assertThat(Sparks.lines(files, "thumbnail", "error IS NULL")).containsExactly("null false");
  }

  @Test
  void smallFilesArePackedAndTheDriverOpensNone() {
    IntStream.range(0, 40).forEach(index -> Uploads.put(folder, index + ".jpg", Uploads.PHOTO));

    Dataset<Row> frames = Sparks.read(spark, WatchedFileSystem.watch(spark, folder), "rows=frames");

    assertThat(frames.rdd().getNumPartitions()).isEqualTo(2);
    assertThat(WatchedFileSystem.OPENED).isEmpty();
    assertThat(frames.count()).isEqualTo(40);
  }

  @Test
  void fileThatIsGoneIsARowButAStoreThatIsDownFailsTheTask() throws IOException {
    Path gone = Uploads.put(folder, "gone.mp4", Product.SAMPLE);
    Uploads.put(folder, "there.mp4", Product.SAMPLE);
    Dataset<Row> files = Sparks.read(spark, WatchedFileSystem.watch(spark, folder), "");
    Files.delete(gone);

    assertThat(Sparks.lines(files, "name", "error_kind"))
        .containsExactlyInAnyOrder("gone.mp4 io", "there.mp4 null");
    WatchedFileSystem.hook =
        (name, positionBytes) -> {
          throw new IOException("the store is down");
        };
    assertThatThrownBy(() -> Sparks.lines(files, "error_kind"))
        .hasMessageContaining("the store is down");
  }

  @ParameterizedTest
  @CsvSource({"2,480 null", "3,null crashed"})
  void fileGetsThreeWorkers(int deathCount, String row) {
    String url = WatchedFileSystem.watch(spark, Uploads.put(folder, "a.mp4", Product.SAMPLE));
    AtomicInteger left = new AtomicInteger(deathCount);
    WatchedFileSystem.hook =
        (name, positionBytes) -> {
          if (left.getAndDecrement() > 0) {
            List<ProcessHandle> workers = Cluster.workersOf(ProcessHandle.current());
            workers.forEach(ProcessHandle::destroyForcibly);
            await().until(() -> workers.stream().map(Cluster::commandOf).allMatch(String::isEmpty));
          }
        };
    // With no spare worker, each attempt starts its own.
    spark.conf().set("spark.cordon.reuse-workers", false);
    spark.conf().set("spark.cordon.warm-workers", 0);

    assertThat(Sparks.lines(Sparks.read(spark, url, ""), "width", "error_kind"))
        .containsExactly(row);
  }

  @Test
  void fileThatStallsIsARow() {
    Uploads.put(folder, "stalls.mp4", Product.SAMPLE);
    String url = WatchedFileSystem.watch(spark, folder);
    Semaphore end = new Semaphore(0);
    WatchedFileSystem.hook = (name, positionBytes) -> end.acquireUninterruptibly();

    try {
      assertThat(Sparks.lines(Sparks.read(spark, url, "source-stall-seconds=1"), "error_kind"))
          .containsExactly("timeout");
    } finally {
      end.release(100);
    }
  }

  @Test
  void sqlReachesItAsAViewAndAsATable() {
    Uploads.put(folder, "clip.mp4", Product.SAMPLE);
    String source = " USING cordon OPTIONS (path '" + folder + "', rows 'frames', every 1)";
    spark.sql("CREATE TEMPORARY VIEW sampled" + source);
    spark.sql("CREATE TABLE kept" + source);

    try {
      for (String name : List.of("sampled", "kept")) {
        assertThat(Sparks.lines(spark.sql("SELECT * FROM " + name), "time_us"))
            .containsExactly("0", "1000000", "2000000");
      }
    } finally {
      spark.sql("DROP TABLE kept");
    }
  }
}
