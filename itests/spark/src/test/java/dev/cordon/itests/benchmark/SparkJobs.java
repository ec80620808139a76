package dev.cordon.itests.benchmark;

import dev.cordon.itests.support.Run;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.Utils;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.Frame;
import scala.jdk.javaapi.CollectionConverters;

/** Jobs in one Spark, by Cordon and as they are written without it. Each makes all its rows. */
public record SparkJobs(SparkSession spark) {
  private static final StructType FRAME =
      StructType.fromDDL("path STRING, time_us BIGINT, width INT, height INT, data BINARY");

  static SparkJobs start(int cores) {
    return new SparkJobs(
        SparkSession.builder()
            .master("local[" + cores + "]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.catalog.cordon", "dev.cordon.spark.CordonCatalog")
            .getOrCreate());
  }

  static void drain(Dataset<?> rows) {
    rows.write().format("noop").mode("overwrite").save();
  }

  private DataFrameReader cordon() {
    return spark.read().format("cordon").option("mode", "FAILFAST");
  }

  /** An interval or a size of 0 is none. */
  Dataset<Row> frames(Path input, int everySeconds, int size) {
    DataFrameReader reader = cordon().option("rows", "frames");
    if (everySeconds > 0) {
      reader.option("every", everySeconds);
    }
    if (size > 0) {
      reader.option("size", size);
    }
    return reader.load(input.toString()).selectExpr(FRAME.fieldNames());
  }

  Dataset<Row> thumbnails(Path input) {
    return cordon().load(input.toString()).select("thumbnail");
  }

  /** Returns how many files it wrote. */
  long transcode(Path input, Path output) {
    Utils.deleteRecursively(output.toFile());
    return spark
        .sql(
            "CALL cordon.transcode(:input, :output, map('mode', 'FAILFAST'))",
            Map.<String, Object>of("input", input.toString(), "output", output.toString()))
        .where("status = 'written'")
        .count();
  }

  /** The peers are spared Spark's listing, and a shuffle. */
  private Dataset<String> paths(Path folder) {
    List<String> paths =
        Stream.of(folder.toFile().listFiles()).map(File::toString).sorted().toList();
    return spark.createDataset(paths, Encoders.STRING());
  }

  Dataset<Row> javaCvFrames(Path folder, int everySeconds, int size, boolean oneThread) {
    return paths(folder)
        .mapPartitions(new Grabbing(everySeconds, size, oneThread), Encoders.row(FRAME));
  }

  Dataset<byte[]> ffmpegThumbnails(Path folder) {
    return paths(folder).mapPartitions(new Spawning(), Encoders.BINARY());
  }

  private record Spawning() implements MapPartitionsFunction<String, byte[]> {
    @Override
    public Iterator<byte[]> call(Iterator<String> paths) throws IOException, InterruptedException {
      List<byte[]> images = new ArrayList<>();
      while (paths.hasNext()) {
        Process ffmpeg =
            Run.command(
                    Run.words(
                        "ffmpeg -nostdin -v error -threads 1 -i {} -an -frames:v 1 -vf"
                            + " scale=320:320:force_original_aspect_ratio=decrease -q:v 3 -f mjpeg"
                            + " -",
                        paths.next()))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        images.add(ffmpeg.getInputStream().readAllBytes());
        Report.demand(ffmpeg.waitFor() == 0, "ffmpeg failed");
      }
      return images.iterator();
    }
  }

  /** It streams its rows, and converts only the frames that it keeps. */
  private record Grabbing(int everySeconds, int size, boolean oneThread)
      implements MapPartitionsFunction<String, Row> {
    @Override
    public Iterator<Row> call(Iterator<String> paths) {
      avutil.av_log_set_level(avutil.AV_LOG_ERROR);
      return CollectionConverters.asJava(
          CollectionConverters.asScala(paths)
              .<Row>flatMap(path -> CollectionConverters.asScala(framesOf(path))));
    }

    private Iterator<Row> framesOf(String path) {
      FFmpegFrameGrabber grabber = new FFmpegFrameGrabber(path);
      grabber.setPixelFormat(avutil.AV_PIX_FMT_RGB24);
      if (size > 0) {
        grabber.setImageWidth(size);
        grabber.setImageHeight(size * 9 / 16);
      }
      if (oneThread) {
        grabber.setVideoOption("threads", "1");
      }
      try {
        grabber.start();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      long step = Math.max(1, Math.round(everySeconds * grabber.getFrameRate()));
      return Stream.iterate(
              next(grabber, path, 0), Objects::nonNull, unused -> next(grabber, path, step - 1))
          .iterator();
    }

    private static Row next(FFmpegFrameGrabber grabber, String path, long skippedCount) {
      try {
        for (long index = 0; index < skippedCount; index++) {
          grabber.grabFrame(false, true, false, false, false);
        }
        Frame frame = grabber.grabImage();
        if (frame == null) {
          grabber.close();
          return null;
        }
        int rowBytes = 3 * frame.imageWidth;
        byte[] data = new byte[rowBytes * frame.imageHeight];
        for (int y = 0; y < frame.imageHeight; y++) {
          ((ByteBuffer) frame.image[0]).get(y * frame.imageStride, data, y * rowBytes, rowBytes);
        }
        return RowFactory.create(path, frame.timestamp, frame.imageWidth, frame.imageHeight, data);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
