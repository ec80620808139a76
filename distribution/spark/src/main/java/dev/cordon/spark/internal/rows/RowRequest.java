package dev.cordon.spark.internal.rows;

import dev.cordon.Cordon;
import dev.cordon.JobLimits;
import dev.cordon.Source;
import dev.cordon.media.MediaException;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;

/**
 * What a task wants of one file.
 *
 * @param columns those that the query selects
 * @param startShare where the task's part of the file starts, from 0 to 1
 * @param endShare where it ends, which is exactly where the next part starts
 */
public record RowRequest(
    Cordon cordon,
    JobLimits limits,
    Source source,
    Set<String> columns,
    TimeRange times,
    double startShare,
    double endShare,
    long maxValueBytes) {
  public static RowRequest whole(Cordon cordon, JobLimits limits, Source source, StructType type) {
    return new RowRequest(
        cordon, limits, source, Set.of(type.fieldNames()), TimeRange.ALL, 0, 1, Long.MAX_VALUE);
  }

  boolean selectsAny(String... names) {
    return Stream.of(names).anyMatch(columns::contains);
  }

  /** A stranger's file must not fill the executor's heap with one value. */
  void checkValueSize(long sizeBytes, String advice) {
    if (sizeBytes > maxValueBytes) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "%s: one row would take %d MiB, and this executor's heap allows %d; %s, or raise its memory"
              .formatted(
                  source.name(), Math.ceilDiv(sizeBytes, 1 << 20), maxValueBytes >> 20, advice));
    }
  }
}
