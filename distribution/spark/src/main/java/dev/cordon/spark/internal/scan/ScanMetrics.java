package dev.cordon.spark.internal.scan;

import org.apache.spark.sql.connector.metric.CustomSumMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;

/** What Spark's SQL page shows for a scan. Spark creates these classes by their names. */
public final class ScanMetrics {
  private static final String BYTES_READ = "bytesRead";
  private static final String ERRORS = "errors";

  private ScanMetrics() {}

  /** Spark also takes a metric of this name for the task's input size. */
  public static final class BytesRead extends CustomSumMetric {
    @Override
    public String name() {
      return BYTES_READ;
    }

    @Override
    public String description() {
      return "bytes read";
    }
  }

  /** It counts the dropped rows too. */
  public static final class Errors extends CustomSumMetric {
    @Override
    public String name() {
      return ERRORS;
    }

    @Override
    public String description() {
      return "number of errors in files";
    }
  }

  private record Value(String name, long value) implements CustomTaskMetric {}

  static CustomTaskMetric[] of(long readBytes, long errorCount) {
    return new CustomTaskMetric[] {new Value(BYTES_READ, readBytes), new Value(ERRORS, errorCount)};
  }
}
