package dev.cordon.itests.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import javax.imageio.ImageIO;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FramesTest {
  private final SparkSession spark = Sparks.local();

  @TempDir Path folder;

  @Test
  void framesAreSampledAndScaled() {
    Dataset<Row> frames =
        spark
            .read()
            .format("cordon")
            .option("rows", "frames")
            .option("every", 1.0)
            .option("size", 224)
            .load(Uploads.mixed(folder).toString());

    assertThat(frames.columns())
        .containsExactly(
            "path", "time_us", "width", "height", "data", "error_kind", "error", "warnings");
    assertThat(
            Sparks.lines(
                frames, "name", "time_us", "width", "height", "length(data)", "error_kind"))
        .containsExactlyInAnyOrder(
            "clip.mp4 0 224 126 84672 null",
            "clip.mp4 1000000 224 126 84672 null",
            "clip.mp4 2000000 224 126 84672 null",
            "photo.jpg 0 224 149 100128 null",
            "song.ogg null null null null unsupported",
            "empty.mp4 null null null null malformed",
            "text.mp4 null null null null unsupported");
    assertThat(Sparks.lines(frames.where("path LIKE '%ogg'"), "error").getFirst())
        .contains("rows=audio");
  }

  @Test
  void timesAreTheSameWhicheverColumnsAreSelected() {
    Dataset<Row> frames = Sparks.read(spark, Uploads.mixed(folder), "rows=frames size=32");

    assertThat(Sparks.lines(frames, "name", "time_us", "error_kind"))
        .hasSize(90 + 1 + 3)
        .isEqualTo(
            Sparks.lines(
                frames.where("data IS NULL OR length(data) > 0"), "name", "time_us", "error_kind"));
  }

  @Test
  void pixelsAreThoseThatFfmpegGives() throws IOException {
    Path theirs = folder.resolve("theirs.rgb");
    Ffmpeg.run("-i {} -pix_fmt rgb24 -f rawvideo {}", Product.SAMPLE, theirs);
    ByteArrayOutputStream ours = new ByteArrayOutputStream();

    Sparks.read(spark, Product.SAMPLE, "rows=frames")
        .select("data")
        .collectAsList()
        .forEach(row -> ours.writeBytes(row.<byte[]>getAs(0)));

    assertThat(Media.psnr(ours.toByteArray(), Files.readAllBytes(theirs))).isGreaterThan(45);
  }

  @ParameterizedTest
  @CsvSource({"png,99", "jpeg,28"})
  void imagesHoldTheSamePixels(String format, double leastPsnr) throws IOException {
    String options = "rows=frames every=1 size=240";
    List<Row> plain = Sparks.read(spark, Product.SAMPLE, options).select("data").collectAsList();
    List<Row> images =
        Sparks.read(spark, Product.SAMPLE, options + " format=" + format)
            .select("data")
            .collectAsList();

    assertThat(images).hasSize(3);
    for (int index = 0; index < images.size(); index++) {
      BufferedImage image = ImageIO.read(new ByteArrayInputStream(images.get(index).getAs(0)));
      ByteBuffer rgb = ByteBuffer.allocate(240 * 135 * 3);
      for (int pixel : image.getRGB(0, 0, 240, 135, null, 0, 240)) {
        rgb.put((byte) (pixel >> 16)).putShort((short) pixel);
      }
      assertThat(Media.psnr(rgb.array(), plain.get(index).getAs(0))).isGreaterThan(leastPsnr);
    }
  }

  @ParameterizedTest
  @CsvSource({"open-gops.mkv,", "open-gops.mkv,every=0.13 size=64", "gops.webm,"})
  void splitVideoGivesTheFramesOfOnePass(String clip, String more) {
    Path file = Product.clip(clip);
    String options = "rows=frames " + Objects.requireNonNullElse(more, "");
    List<String> onePass = Sparks.frames(Sparks.read(spark, file, options));

    Sparks.splitInto(spark, 7, file);
    Dataset<Row> split = Sparks.read(spark, file, options);

    assertThat(Sparks.frames(split)).hasSizeGreaterThan(10).isEqualTo(onePass);
    assertThat(new HashSet<>(Sparks.lines(split, "spark_partition_id()"))).hasSizeGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time_us >= 1000000",
        "time_us > 520000 AND 1.4e6 >= time_us",
        "time_us IN (400000, 1600000) OR time_us < 1",
        "time_us > 9000000"
      })
  void timeFilterGivesTheRowsThatItKeepsOfAll(String filter) {
    Path file = Product.clip("open-gops.mkv");
    Sparks.splitInto(spark, 3, file);

    for (String options : List.of("rows=frames", "rows=frames every=0.2")) {
      Dataset<Row> frames = Sparks.read(spark, file, options);
      assertThat(frames.where(filter).queryExecution().executedPlan().toString())
          .contains("TimeRange");
      assertThat(Sparks.frames(frames.where(filter)))
          .isEqualTo(Sparks.frames(frames.localCheckpoint().where(filter)));
    }
  }

  @Test
  void splitFileThatIsBadIsOneRow() {
    Path file = Uploads.put(folder, "text.mp4", "This is no video.".repeat(100).getBytes(UTF_8));
    Uploads.put(folder, "long.mkv", Product.clip("open-gops.mkv"));
    Uploads.put(folder, "photo.jpg", Uploads.PHOTO);
    Sparks.splitInto(spark, 2, file);

    assertThat(
            Sparks.lines(
                Sparks.read(spark, folder, "rows=frames max-duration-seconds=1"),
                "name",
                "error_kind"))
        .containsExactlyInAnyOrder("text.mp4 unsupported", "long.mkv limit", "photo.jpg null");
  }

  @Test
  void fileThatIsCutShortGivesItsFramesAndAWarning() {
    byte[] whole = Media.read(Product.clip("open-gops.mkv"));
    Uploads.put(folder, "short.mkv", Arrays.copyOf(whole, whole.length / 2));
    Dataset<Row> frames = Sparks.read(spark, folder, "rows=frames size=32");

    assertThat(frames.where("data IS NOT NULL").count()).isBetween(10L, 40L);
    assertThat(Sparks.lines(frames, "explode(warnings)")).isNotEmpty().doesNotHaveDuplicates();
  }

  @Test
  void tinyFileCannotGiveRowsWithoutEnd() {
    Path file = folder.resolve("year.mkv");
    Ffmpeg.run("-f lavfi -i color=s=16x16:r=1/15000000 -frames:v 3 -c:v ffv1 {}", file);

    assertThat(Sparks.lines(Sparks.read(spark, file, "rows=frames every=1"), "error"))
        .singleElement()
        .asString()
        .contains("86400", "max-duration-seconds");
  }

  @Slow
  @Test
  void workerThatHangsIsARowAndTheTaskGoesOn() {
    Uploads.put(folder, "hangs.mp4", Product.SAMPLE);
    Uploads.put(folder, "photo.jpg", Uploads.PHOTO);
    spark.conf().set("spark.sql.files.minPartitionNum", 1);
    // The platform that this starts has no other worker than the one that is stopped.
    spark.conf().set("spark.cordon.warm-workers", 0);
    String url = WatchedFileSystem.watch(spark, folder);
    Sparks.lines(Sparks.read(spark, url + "/photo.jpg", ""), "width");
    WatchedFileSystem.hook =
        (name, positionBytes) -> {
          if (name.equals("hangs.mp4")) {
            Cluster.workersOf(ProcessHandle.current())
                .forEach(worker -> Run.of("sh", "-c", "kill -STOP " + worker.pid()));
          }
        };

    assertThat(
            Sparks.lines(
                Sparks.read(spark, url, "rows=frames stall-seconds=3"), "name", "error_kind"))
        .containsExactly("hangs.mp4 timeout", "photo.jpg null");
  }

  @Test
  void frameThatWouldFillTheHeapIsAnError() {
    Uploads.put(folder, "photo.jpg", Uploads.PHOTO);

    assertThat(Sparks.lines(Sparks.read(spark, folder, "rows=frames size=9000"), "data", "error"))
        .singleElement()
        .asString()
        .contains("one row would take 155 MiB");
  }
}
