package dev.cordon.itests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.itests.support.Product;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranscodeTest {
  private final SparkSession spark = Sparks.local();

  @TempDir Path in;
  @TempDir Path out;

  @Test
  void eachInputHasOneOutputAndOneRowAndASecondRunSkipsIt() throws IOException {
    Uploads.put(in, "day=1/a.mp4", Product.SAMPLE);
    Uploads.put(in, "day=1/a.webm", Product.clip("gops.webm"));
    Uploads.put(in, "day=2/at 12:30 %41.ogg", Uploads.SONG);
    Path empty = Uploads.put(in, "day=2/empty.mp4", new byte[0]);

    Dataset<Row> first = Sparks.transcode(spark, in, out, "format=mkv videoCodec=h264");

    assertThat(Sparks.lines(first, "name", "status", "output IS NULL", "error_kind"))
        .containsExactly(
            "a.mp4 written false null",
            "a.webm written false null",
            "at 12:30 %41.ogg written false null",
            "empty.mp4 failed true malformed");
    assertThat(Uploads.namesIn(out))
        .containsExactly(
            "day=1", "day=1/a.mp4.mkv", "day=1/a.webm.mkv", "day=2", "day=2/at 12:30 %41.ogg.mkv");
    Path output = out.resolve("day=1/a.mp4.mkv");
    assertThat(Sparks.lines(first, "output", "size_bytes").getFirst())
        .isEqualTo("file:" + output + " " + Files.size(output));

    Files.writeString(output, "kept");
    Uploads.put(in, "day=2/empty.mp4", Product.SAMPLE);
    assertThat(
            Sparks.lines(
                Sparks.transcode(spark, in, out + "/", "format=mkv videoCodec=h264"), "status"))
        .containsExactly("skipped", "skipped", "skipped", "written");
    assertThat(output).hasContent("kept");
    assertThat(empty).hasSameBinaryContentAs(Product.SAMPLE);
  }

  @Test
  void outputsBelowTheInputsAreNotTakenForInputs() {
    Uploads.put(in, "a/photo.jpg", Uploads.PHOTO);
    String options = "format=webp size=48 recursiveFileLookup=true";

    Sparks.transcode(spark, in, in.resolve("small"), options);

    assertThat(
            Sparks.lines(
                Sparks.transcode(spark, in + "/*/*", in.resolve("small"), options), "status"))
        .containsExactly("skipped");
    assertThat(Uploads.namesIn(in.resolve("small"))).containsExactly("a", "a/photo.jpg.webp");
    assertThatThrownBy(() -> Sparks.transcode(spark, in, in, options))
        .hasMessageContaining("lies in the output folder");
  }

  private Dataset<Row> transcodeTable(String rows) {
    spark.sql(
        "CREATE OR REPLACE TEMPORARY VIEW todo(path, output) AS VALUES "
            + rows.replace("$", in + "/"));
    return spark.sql(
        "CALL cordon.transcode_table(input => 'todo', output => '"
            + out
            + "', options => map('format', 'mp3'))");
  }

  @Test
  void tableGivesThePathsAndMayNameTheOutputs() {
    Uploads.put(in, "a.ogg", Uploads.SONG);
    Uploads.put(in, "b.ogg", Uploads.SONG);

    assertThat(
            Sparks.lines(
                transcodeTable(
                    "('$a.ogg', 'x/1.mp3'), ('$b.ogg', NULL), ('$none', 'n'), ('$a.ogg', '"
                        + "n".repeat(256)
                        + "')"),
                "status",
                "error_kind"))
        .containsExactly("written null", "written null", "failed io", "failed unsupported");
    assertThat(List.of(out.resolve("x/1.mp3"), Path.of(out + "" + in, "b.ogg.mp3")))
        .allSatisfy(file -> assertThat(file).isNotEmptyFile());
    assertThatThrownBy(() -> transcodeTable("('$a.ogg', 'x/../../up.mp3')"))
        .hasMessageContaining("without ..");
    assertThatThrownBy(() -> transcodeTable("('$a.ogg', 'one'), ('$b.ogg', 'one')"))
        .hasMessageContaining("name them apart");
  }

  /** A stand-in for speculation: Spark starts a task's twin only on another host. */
  @Test
  void twoAttemptsAtOneOutputLeaveOneWholeFile() {
    String url = WatchedFileSystem.watch(spark, Uploads.put(in, "a.mp4", Product.SAMPLE));
    // Neither reads the input before both have found the output missing.
    Phaser bothBegun = new Phaser(2);
    WatchedFileSystem.hook =
        (name, positionBytes) -> {
          if (bothBegun.getPhase() == 0) {
            bothBegun.arriveAndAwaitAdvance();
          }
        };
    Supplier<List<String>> run =
        () -> Sparks.lines(Sparks.transcode(spark, url, out, ""), "status");

    CompletableFuture<List<String>> twin = CompletableFuture.supplyAsync(run);

    assertThat(List.of(run.get(), twin.join())).containsOnly(List.of("written"));
    assertThat(Uploads.namesIn(out)).containsExactly("a.mp4.mp4");
    assertThat(Sparks.read(spark, out, "rows=frames mode=FAILFAST").count()).isEqualTo(90);
  }

  @Test
  void runThatFailsLeavesNoDraft() {
    Uploads.put(in, "empty.mp4", new byte[0]);

    assertThatThrownBy(() -> Sparks.transcode(spark, in, out, "mode=FAILFAST"))
        .hasMessageContaining("empty.mp4: ");
    assertThat(Uploads.namesIn(out)).isEmpty();
  }

  @Test
  void longVideoIsEncodedInSegments() {
    Path file = Uploads.put(in, "a.mkv", Product.clip("open-gops.mkv"));

    assertThat(
            Sparks.lines(Sparks.transcode(spark, in, out, "segment=1"), "segments", "duration_us"))
        .containsExactly("2 2000000");
    assertThat(Sparks.lines(Sparks.read(spark, out, "rows=frames"), "time_us"))
        .isEqualTo(Sparks.lines(Sparks.read(spark, file, "rows=frames"), "time_us"));
    assertThat(Uploads.namesIn(out)).containsExactly("a.mkv.mp4");
  }
}
