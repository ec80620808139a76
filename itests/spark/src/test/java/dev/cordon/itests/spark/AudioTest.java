package dev.cordon.itests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Product;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AudioTest {
  private final SparkSession spark = Sparks.local();

  @TempDir Path folder;

  @Test
  void windowsFollowEachOther() {
    Dataset<Row> audio =
        Sparks.read(
            spark, Uploads.mixed(folder), "rows=audio window=1.25 sampleRate=16k channels=1");

    assertThat(audio.columns())
        .containsExactly(
            "path",
            "time_us",
            "sample_rate",
            "channels",
            "samples",
            "error_kind",
            "error",
            "warnings");
    assertThat(
            Sparks.lines(
                audio.where("path NOT LIKE '%ogg'"),
                "name",
                "time_us",
                "sample_rate",
                "channels",
                "size(samples)",
                "error_kind"))
        .containsExactlyInAnyOrder(
            "clip.mp4 0 16000 1 20000 null",
            "clip.mp4 1250000 16000 1 20000 null",
            "clip.mp4 2500000 16000 1 8000 null",
            "photo.jpg null null null null unsupported",
            "empty.mp4 null null null null malformed",
            "text.mp4 null null null null unsupported");
  }

  @Test
  void samplesAreThoseThatFfmpegDecodes() throws IOException {
    Path song = folder.resolve("song.flac");
    Path theirs = folder.resolve("theirs.f32");
    Ffmpeg.run("-i {} -sample_fmt s16 {}", Product.SAMPLE, song);
    Ffmpeg.run("-i {} -f f32be {}", song, theirs);
    ByteBuffer ours = ByteBuffer.allocate((int) Files.size(theirs));

    Sparks.read(spark, song, "rows=audio window=0.7")
        .select("samples")
        .collectAsList()
        .forEach(row -> row.<Float>getList(0).forEach(ours::putFloat));

    assertThat(theirs).hasBinaryContent(ours.array());
  }

  @Test
  void windowAfterAPauseHasItsOwnTime() {
    Path file = folder.resolve("pause.mka");
    Ffmpeg.run(
        "-f lavfi -i sine=r=8000:d=2:samples_per_frame=800 -af asetpts=PTS+gte(T\\,0.5)*3/TB -c:a"
            + " pcm_s16le {}",
        file);

    assertThat(Sparks.lines(Sparks.read(spark, file, "rows=audio"), "time_us", "size(samples)"))
        .containsExactly("0 4000", "3500000 8000", "4500000 4000");
  }

  @Test
  void timeFilterGivesTheRowsThatItKeepsOfAll() {
    Dataset<Row> audio = Sparks.read(spark, Product.SAMPLE, "rows=audio window=0.5");
    String filter = "time_us BETWEEN 700000 AND 2000000";

    assertThat(Sparks.lines(audio.where(filter), "time_us", "hash(samples)"))
        .hasSize(3)
        .isEqualTo(Sparks.lines(audio.localCheckpoint().where(filter), "time_us", "hash(samples)"));
  }
}
