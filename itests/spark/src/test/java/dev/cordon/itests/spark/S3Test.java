package dev.cordon.itests.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Slow;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class S3Test {
  private static final String URL = "s3a://" + S3Server.BUCKET;

  @AutoClose private static S3Server server;
  @TempDir static Path folder;

  private final SparkSession spark = Sparks.local();

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    assumeTrue(System.getProperty("slow") != null, "without Hadoop's S3 client: add -Dslow");
    Path video = Uploads.mixed(folder.resolve("in")).resolve("long.mp4");
    Ffmpeg.run(
        "-f lavfi -i testsrc2=s=320x180:r=25:d=200 -f lavfi -i sine=d=200 -c:v mpeg4 -q:v 1 -g 25"
            + " {}",
        video);
    server = new S3Server(Files.createDirectory(folder.resolve("server")));
    for (String name : Uploads.namesIn(folder.resolve("in"))) {
      assertThat(server.put("/in/" + name, Media.read(video.resolveSibling(name)))).isTrue();
    }
  }

  @BeforeEach
  void connect() {
    server.hadoopSettings().forEach(spark.conf()::set);
  }

  private long fetchedBytes() throws IOException {
    return FileSystem.get(URI.create(URL), spark.sessionState().newHadoopConf())
        .getStorageStatistics()
        .getLong("stream_read_bytes");
  }

  @Test
  void rowsAreThoseOfTheLocalFiles() {
    Sparks.splitInto(spark, 5, folder.resolve("in/long.mp4"));
    String options = "rows=frames every=0.5 size=64";

    assertThat(Sparks.frames(Sparks.read(spark, URL + "/in", options)))
        .hasSize(400 + 6 + 1 + 3)
        .isEqualTo(Sparks.frames(Sparks.read(spark, folder.resolve("in"), options)));
  }

  @Test
  void thumbnailFetchesLittleOfALongVideo() throws IOException {
    long beforeBytes = fetchedBytes();

    assertThat(
            Sparks.lines(Sparks.read(spark, URL + "/in/long.mp4", "at=150"), "thumbnail IS NULL"))
        .containsExactly("false");
    assertThat(fetchedBytes() - beforeBytes)
        .isBetween(1L, Files.size(folder.resolve("in/long.mp4")) / 8);
  }

  @Test
  void transcodeReadsAndWritesThere() throws IOException, InterruptedException {
    Supplier<Dataset<Row>> run =
        () -> Sparks.transcode(spark, URL + "/in/*.mp4", URL + "/out", "size=160");

    assertThat(Sparks.lines(run.get(), "name", "status", "segments"))
        .containsExactly(
            "clip.mp4 written 1",
            "empty.mp4 failed null",
            "long.mp4 written 4",
            "text.mp4 failed null");
    assertThat(Sparks.lines(run.get(), "status"))
        .containsExactly("skipped", "failed", "skipped", "failed");
    assertThat(new String(server.get("?list-type=2&prefix=out/"), UTF_8))
        .contains("<KeyCount>2</KeyCount>");
    Path copy = Files.write(folder.resolve("copy.mp4"), server.get("/out/long.mp4.mp4"));
    assertThat(
            Ffmpeg.probe("-count_frames -show_streams", copy)
                .at("/streams/0/nb_read_frames")
                .asInt())
        .isEqualTo(5000);
  }
}
