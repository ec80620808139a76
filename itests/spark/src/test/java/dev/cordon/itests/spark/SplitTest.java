package dev.cordon.itests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parts against one pass, in the files that others write. */
@Slow
class SplitTest {
  private static final String PATTERN =
      "-f lavfi -i testsrc2=s=160x96:r=30000/1001:d=12 -f lavfi -i sine=d=12 ";

  private final SparkSession spark = Sparks.local();

  @TempDir Path folder;

  /** Returns how many tasks gave frames. */
  private int checkSplit(Path file, int partCount, String... allOptions) {
    int taskCount = 0;
    for (String options : allOptions) {
      Sparks.splitInto(spark, 1, file);
      List<String> onePass = Sparks.frames(Sparks.read(spark, file, "rows=frames " + options));
      Sparks.splitInto(spark, partCount, file);
      Dataset<Row> split = Sparks.read(spark, file, "rows=frames " + options).localCheckpoint();
      assertThat(Sparks.frames(split))
          .as(file.getFileName() + " " + options)
          .isNotEmpty()
          .isEqualTo(onePass);
      taskCount =
          Math.max(taskCount, new HashSet<>(Sparks.lines(split, "spark_partition_id()")).size());
    }
    return taskCount;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mp4 | 9 | -c:v libx264 -g 25 -x264-params open-gop=1:b-adapt=0",
        "ts | 9 | -c:v libx264 -g 25 -x264-params open-gop=1",
        "flv | 9 | -c:v libx264 -g 25",
        "mp4 | 9 | -c:v libx264 -g 25 -movflags frag_keyframe+empty_moov",
        "mkv | 9 | -c:v libx264 -g 25 -live 1",
        "mp4 | 9 | -c:v libx264 -g 25 -flags +ildct -vf interlace,fps=30",
        "mkv | 9 | -c:v libx264 -g 25 -intra-refresh 1",
        "mp4 | 9 | -c:v libx265 -x265-params keyint=25:pools=none",
        "mkv | 2 | -vf select=lt(t\\,2)+gt(t\\,9) -fps_mode vfr -c:v libx264 -g 25",
        "ts | 9 | -c:v mpeg2video -g 12 -bf 2 -flags +ildct+ilme",
        "mpg | 1 | -c:v mpeg2video -g 12 -bf 2",
        "avi | 1 | -c:v mpeg4 -g 12 -bf 2",
        "webm | 9 | -c:v libvpx-vp9 -g 25 -deadline realtime",
        "mkv | 9 | -c:v libsvtav1 -g 25 -preset 12",
        "mov | 9 | -c:v prores",
        "wmv | 9 | -g 25",
        "mp4 | 1 | -c:v libx264 -g 1000 -sc_threshold 0",
        "h264 | 1 | -an -c:v libx264 -g 25",
        "gif | 1 | -an -t 2"
      })
  void partsGiveEachFrameOnce(String extension, int leastTaskCount, String encoding) {
    Path file = folder.resolve("theirs." + extension);
    Ffmpeg.run(PATTERN + encoding + " {}", file);

    assertThat(checkSplit(file, 9, "", "size=64", "size=64 every=0.7"))
        .isGreaterThanOrEqualTo(leastTaskCount);
  }

  @Test
  void soTheyDoWhereTheShapeAndTheClockChange() throws IOException {
    Path file = folder.resolve("joined.ts");
    for (String size : List.of("160x96", "96x160")) {
      Path half = folder.resolve(size + ".ts");
      Ffmpeg.run(PATTERN + "-s " + size + " -c:v libx264 -g 25 {}", half);
      Files.write(file, Media.read(half), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    assertThat(checkSplit(file, 9, "", "size=64", "size=64 every=0.7")).isEqualTo(9);
  }

  @Test
  void soTheyDoInTheCorpus() throws IOException {
    try (Stream<Path> files = Files.list(Corpus.file("video/hdr-regular.mkv").getParent())) {
      List<String> differing = new ArrayList<>();
      for (Path file : files.filter(each -> each.toFile().length() < 2 << 20).sorted().toList()) {
        try {
          checkSplit(file, 4, "size=64");
        } catch (AssertionError e) {
          differing.add(e.getMessage());
        }
      }
      assertThat(differing).isEmpty();
    }
  }

  @Test
  void timeFilterSeeksAndReadsLittleOfALongVideo() {
    Path file = folder.resolve("long.mkv");
    Ffmpeg.run("-f lavfi -i testsrc2=s=320x180:r=25:d=200 -c:v mpeg4 -q:v 1 -g 25 {}", file);
    Sparks.splitInto(spark, 1, file);
    Dataset<Row> frames = Sparks.read(spark, WatchedFileSystem.watch(spark, file), "rows=frames");

    assertThat(Sparks.frames(frames.where("time_us >= 150e6 AND time_us < 152e6"))).hasSize(50);
    assertThat(WatchedFileSystem.READ_BYTES.get()).isBetween(1L, file.toFile().length() / 8);
  }
}
