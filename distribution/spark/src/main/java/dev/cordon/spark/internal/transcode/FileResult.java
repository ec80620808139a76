package dev.cordon.spark.internal.transcode;

import dev.cordon.spark.internal.executor.Failure;
import dev.cordon.spark.internal.rows.Outcome;
import dev.cordon.spark.internal.rows.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * The row of one input.
 *
 * @param durationUs 0 if there is none
 */
record FileResult(
    Assignment file,
    Status status,
    long sizeBytes,
    long durationUs,
    int segmentCount,
    @Nullable Failure failure,
    List<String> warnings)
    implements Values, Serializable {
  static final StructType TYPE =
      Outcome.after(
          StructType.fromDDL(
              "path STRING, output STRING, status STRING, size_bytes BIGINT, duration_us BIGINT,"
                  + " segments INT"));

  enum Status {
    WRITTEN,
    SKIPPED,
    FAILED
  }

  static FileResult skipped(Assignment file, long sizeBytes) {
    return new FileResult(file, Status.SKIPPED, sizeBytes, 0, 0, null, List.of());
  }

  static FileResult failed(Assignment file, Failure failure) {
    return new FileResult(file, Status.FAILED, 0, 0, 0, failure, List.of());
  }

  Outcome outcome() {
    return new Outcome(Optional.ofNullable(failure), warnings);
  }

  @Override
  public @Nullable Object get(String column) {
    boolean hasOutput = status != Status.FAILED;
    return switch (column) {
      case "path" -> UTF8String.fromString(file.input().toString());
      case "output" -> hasOutput ? UTF8String.fromString(file.output().toString()) : null;
      case "status" -> UTF8String.fromString(status.name().toLowerCase(Locale.ROOT));
      case "size_bytes" -> hasOutput ? sizeBytes : null;
      case "duration_us" -> durationUs > 0 ? durationUs : null;
      case "segments" -> segmentCount > 0 ? segmentCount : null;
      default -> throw new IllegalArgumentException(column);
    };
  }
}
