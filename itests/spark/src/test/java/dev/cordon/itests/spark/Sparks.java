package dev.cordon.itests.spark;

import dev.cordon.itests.support.Product;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** The Spark of this JVM. It can have only one at a time. */
final class Sparks {
  static final Path EXAMPLE = Product.ROOT.resolve("distribution/examples/spark");
  static final Path JAR = EXAMPLE.resolve("target/cordon-spark.jar");

  private static final String LOCAL = "local[2]";

  private static SparkSession current;

  private Sparks() {}

  /** Returns a session with settings and views of its own, in a Spark that many tests share. */
  static SparkSession local() {
    if (current == null
        || current.sparkContext().isStopped()
        || !current.sparkContext().master().equals(LOCAL)) {
      start(LOCAL, Map.of());
    }
    SparkSession session = current.newSession();
    SparkSession.setActiveSession(session);
    return session;
  }

  static SparkSession start(String master, Map<String, Object> settings) {
    if (current != null) {
      current.stop();
    }
    current =
        SparkSession.builder()
            .master(master)
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", 2)
            .config(
                "spark.sql.warehouse.dir",
                Path.of("spark/target/warehouse").toAbsolutePath().toString())
            .config("spark.sql.catalog.cordon", "dev.cordon.spark.CordonCatalog")
            .config(settings)
            .getOrCreate();
    return current;
  }

  /** Has Spark split a file into about so many parts. */
  static void splitInto(SparkSession spark, int count, Path file) {
    spark.conf().set("spark.sql.files.openCostInBytes", 1);
    spark
        .conf()
        .set("spark.sql.files.maxPartitionBytes", Math.ceilDiv(file.toFile().length(), count));
    spark.conf().set("spark.sql.files.minPartitionNum", 1);
  }

  /** Takes options as {@code name=value}, with spaces between them. */
  static Map<String, String> options(String words) {
    return Stream.of(words.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> word.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  static Dataset<Row> read(SparkSession spark, Object path, String options) {
    return spark.read().format("cordon").options(options(options)).load(path.toString());
  }

  static Dataset<Row> transcode(SparkSession spark, Object input, Object output, String options) {
    String entries =
        options(options).entrySet().stream()
            .map(entry -> "'" + entry.getKey() + "', '" + entry.getValue() + "'")
            .collect(Collectors.joining(", "));
    return spark.sql(
        "CALL cordon.transcode(:input, :output, map(" + entries + "))",
        Map.<String, Object>of("input", input.toString(), "output", output.toString()));
  }

  /** Returns each row as its values with spaces between them. {@code name} is the file's own. */
  static List<String> lines(Dataset<Row> rows, String... expressions) {
    Dataset<Row> named =
        List.of(expressions).contains("name")
            ? rows.withColumn("name", functions.expr("substring_index(path, '/', -1)"))
            : rows;
    return named.selectExpr(expressions).collectAsList().stream()
        .map(row -> row.mkString(" "))
        .toList();
  }

  /** Returns every frame's time, size and hash, in order. */
  static List<String> frames(Dataset<Row> rows) {
    return lines(
            rows,
            "name",
            "lpad(time_us + 1000000000, 13, '0')",
            "width",
            "height",
            "md5(data)",
            "error_kind")
        .stream()
        .sorted()
        .toList();
  }
}
