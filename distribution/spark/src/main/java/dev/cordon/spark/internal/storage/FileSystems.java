package dev.cordon.spark.internal.storage;

import dev.cordon.spark.internal.config.Options;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** A query's Hadoop configuration, on its way to the executors. */
public record FileSystems(Broadcast<SerializableConfiguration> hadoop) implements Serializable {
  /** As with Spark's own sources, an option may be a file system's. */
  public static FileSystems of(SparkSession spark, Options options) {
    Configuration hadoop = spark.sessionState().newHadoopConf();
    options.given().forEach(hadoop::set);
    return new FileSystems(
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .broadcast(new SerializableConfiguration(hadoop)));
  }

  public FileSystem holding(Path path) throws IOException {
    return holding(path, hadoop.value().value());
  }

  /** Local checksums would leave a file beside each output, and fail on a name with a colon. */
  public static FileSystem holding(Path path, Configuration hadoop) throws IOException {
    FileSystem system = path.getFileSystem(hadoop);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  public HadoopSource source(Path path, long sizeBytes) throws IOException {
    return new HadoopSource(holding(path), path, sizeBytes);
  }
}
