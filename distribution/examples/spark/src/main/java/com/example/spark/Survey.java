package com.example.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.regexp_replace;

import java.util.Map;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Says what is in a folder of uploads, samples their frames, and can transcode them all. */
public final class Survey {
  private static final int SHOWN_ROWS = 40;

  private Survey() {}

  /** Takes the folder, and optionally one for the transcoded files. */
  public static void main(String[] arguments) {
    if (arguments.length < 1 || arguments.length > 2) {
      System.err.println("Give a folder of media files, and optionally a folder for MP4s of them.");
      System.exit(2);
    }
    try (SparkSession spark =
        SparkSession.builder()
            .appName("Survey of uploads")
            .config("spark.sql.catalog.cordon", "dev.cordon.spark.CordonCatalog")
            .getOrCreate()) {
      survey(spark, arguments[0]);
      if (arguments.length == 2) {
        transcode(spark, arguments[0], arguments[1]);
      }
    } catch (Exception e) {
      // Spark's own exceptions are checked, and not declared.
      System.err.println("survey: " + e.getMessage());
      System.exit(1);
    }
  }

  private static void survey(SparkSession spark, String folder) {
    DataFrameReader uploads = spark.read().format("cordon").option("recursiveFileLookup", true);
    show(
        "Files",
        uploads
            .load(folder)
            .select("path", "container", "duration_us", "width", "height", "error_kind"));
    show(
        "A frame for each second, as 224-pixel RGB",
        uploads
            .option("rows", "frames")
            .option("every", 1.0)
            .option("size", 224)
            .option("mode", "DROPMALFORMED")
            .load(folder)
            .groupBy("path")
            .agg(
                functions.count("data").as("frames"),
                functions.sum(functions.length(col("data"))).as("bytes")));
  }

  private static void transcode(SparkSession spark, String folder, String output) {
    Map<String, Object> folders = Map.of("input", folder, "output", output);
    show(
        "Transcoded",
        spark
            .sql(
                "CALL cordon.transcode(:input, :output, map('size', '1280x720', 'neverEnlarge',"
                    + " 'true', 'recursiveFileLookup', 'true'))",
                folders)
            .select("path", "status", "size_bytes", "segments", "error_kind"));
  }

  /** A stranger's file name may hold a terminal's control codes. */
  private static void show(String title, Dataset<Row> rows) {
    System.out.println(title);
    rows.orderBy("path")
        .withColumn("path", regexp_replace(col("path"), "^.*/|[\\p{Cc}\\p{Cf}]", ""))
        .withColumnRenamed("path", "name")
        .show(SHOWN_ROWS, 60);
  }
}
