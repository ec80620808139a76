package dev.cordon.itests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import javax.imageio.ImageIO;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FunctionsTest {
  private final SparkSession spark = Sparks.local();

  @TempDir Path folder;

  private Dataset<Row> contents() {
    return spark.read().format("binaryFile").load(Uploads.mixed(folder.resolve("in")).toString());
  }

  @Test
  void probeGivesAStructThatHoldsAnyError() {
    Dataset<Row> probed = contents().selectExpr("path", "cordon.probe(content) AS media");

    assertThat(Sparks.lines(probed, "name", "media.container", "media.width", "media.error_kind"))
        .containsExactlyInAnyOrder(
            "clip.mp4 mp4 480 null",
            "photo.jpg jpeg 96 null",
            "song.ogg ogg null null",
            "text.mp4 null null unsupported");
    assertThat(Sparks.lines(spark.sql("SELECT cordon.probe(CAST(NULL AS BINARY)) AS a"), "a"))
        .containsExactly("null");
  }

  @Test
  void thumbnailTakesASizeAndOptionsAndWorksOnParquet() throws IOException {
    String parquet = folder.resolve("parquet").toString();
    contents().where("path LIKE '%clip.mp4'").write().parquet(parquet);
    Dataset<Row> stored = spark.read().parquet(parquet);

    assertThat(
            Sparks.lines(
                stored,
                "cordon.thumbnail(content).width",
                "cordon.thumbnail(content, 96).height",
                "hex(left(cordon.thumbnail(content, map('format', 'webp')).data, 4))",
                "cordon.thumbnail(content, 96, map('maxDurationSeconds', 1)).error_kind"))
        .containsExactly("320 54 52494646 limit");
    byte[] jpeg = stored.selectExpr("cordon.thumbnail(content, 96).data").first().getAs(0);
    assertThat(ImageIO.read(new ByteArrayInputStream(jpeg)).getWidth()).isEqualTo(96);
  }

  @Test
  void wrongUseIsToldSo() {
    Dataset<Row> contents = contents();

    assertThatThrownBy(() -> contents.selectExpr("cordon.probe(path)"))
        .hasMessageContaining("content is a binary column");
    assertThatThrownBy(() -> Sparks.lines(contents, "cordon.probe(content, map('size', '1'))"))
        .hasMessageContaining("takes no option size");
    assertThatThrownBy(
            () -> Sparks.lines(contents, "cordon.probe(content, map('mode', 'FAILFAST'))"))
        .hasMessageContaining("the content: ");
  }

  @Test
  void theyWorkInAStream() throws TimeoutException, StreamingQueryException {
    StreamingQuery query =
        spark
            .readStream()
            .format("binaryFile")
            .schema(contents().schema())
            .load(folder.resolve("in").toString())
            .selectExpr("cordon.thumbnail(content, 48).width AS width")
            .writeStream()
            .format("memory")
            .queryName("widths")
            .option("checkpointLocation", folder.resolve("checkpoint").toString())
            .trigger(Trigger.AvailableNow())
            .start();
    query.awaitTermination();

    assertThat(Sparks.lines(spark.table("widths"), "width"))
        .containsExactlyInAnyOrder("48", "48", "null", "null");
  }
}
