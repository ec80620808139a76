package dev.cordon.spark.internal.scan;

import dev.cordon.Limit;
import dev.cordon.media.MediaException;
import dev.cordon.spark.internal.config.Mode;
import dev.cordon.spark.internal.executor.Attempts;
import dev.cordon.spark.internal.executor.Failure;
import dev.cordon.spark.internal.rows.Outcome;
import dev.cordon.spark.internal.rows.RowCursor;
import dev.cordon.spark.internal.rows.Values;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one part of one file. It goes on in a new worker if one is killed, turns a failure
 * into a last row, and gives each warning once. It reads one row ahead, since the last warnings
 * come after the last frame.
 */
final class PartReader implements AutoCloseable {
  /** Each part meets these as it opens the file. */
  private static final List<Limit> LIMITS_OF_THE_HEADER =
      List.of(
          Limit.MAX_DURATION_SECONDS,
          Limit.MAX_IMAGE_PIXELS,
          Limit.MAX_VIDEO_PIXELS,
          Limit.MAX_CHANNELS,
          Limit.MAX_TRACKS,
          Limit.MAX_METADATA_MIB);

  private static final Outcome GOOD = new Outcome(Optional.empty(), List.of());

  private final ScanRequest request;
  private final PartitionedFile file;
  private final Supplier<RowCursor> opener;
  private final Runnable onError;
  private final Map<String, @Nullable Object> constants = new HashMap<>();
  private final int warningsIndex;
  private final Attempts attempts = new Attempts();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable RowCursor cursor;
  private Optional<InternalRow> ahead = Optional.empty();
  private long rowCount;
  private int givenWarningCount;
  private boolean ended;

  PartReader(
      ScanRequest request, PartitionedFile file, Supplier<RowCursor> opener, Runnable onError) {
    this.request = request;
    this.file = file;
    this.opener = opener;
    this.onError = onError;
    this.warningsIndex = List.of(request.selected().fieldNames()).indexOf(Outcome.WARNINGS);
    constants.put(MediaTable.PATH, UTF8String.fromString(file.toPath().toString()));
    StructField[] partitions = request.partitionType().fields();
    for (int index = 0; index < partitions.length; index++) {
      constants.put(
          partitions[index].name(),
          file.partitionValues().get(index, partitions[index].dataType()));
    }
  }

  Optional<InternalRow> next() {
    Optional<InternalRow> row = ahead.or(this::read);
    ahead = read();
    if (row.isPresent() && warningsIndex >= 0 && warnings.size() > givenWarningCount) {
      row.get()
          .update(warningsIndex, Values.texts(warnings.stream().skip(givenWarningCount).toList()));
      givenWarningCount = warnings.size();
    }
    return row;
  }

  private Optional<InternalRow> read() {
    while (!ended) {
      try {
        return readGood();
      } catch (MediaException e) {
        boolean wasOpen = cursor != null;
        close();
        if (!attempts.allowAnotherAfter(e)) {
          ended = true;
          return wasOpen || !isForFirstPartToTell(e) ? errorRow(e) : Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  private Optional<InternalRow> readGood() {
    if (cursor == null) {
      cursor = opener.get();
      for (long index = 0; index < rowCount; index++) {
        cursor.next();
      }
    }
    Optional<InternalRow> row = cursor.next().map(values -> rowOf(GOOD.with(values)));
    if (warningsIndex >= 0) {
      warnings.addAll(cursor.warnings());
    }
    rowCount++;
    if (row.isEmpty()) {
      ended = true;
      close();
    }
    return row;
  }

  /** A file that can't be opened is one row, into however many parts it was split. */
  private boolean isForFirstPartToTell(MediaException e) {
    String cause = e.getMessage().replace(file.toPath().toString(), "");
    return file.start() > 0
        && switch (e.kind()) {
          case MALFORMED, UNSUPPORTED -> true;
          case LIMIT ->
              LIMITS_OF_THE_HEADER.stream().anyMatch(limit -> cause.contains(limit.settingName()));
          case CRASHED, TIMEOUT, SANDBOX, IO, CANCELLED -> false;
        };
  }

  private Optional<InternalRow> errorRow(MediaException e) {
    Mode mode = request.job().mode();
    Outcome outcome = new Outcome(Optional.of(Failure.of(e, mode)), List.of());
    onError.run();
    return mode == Mode.DROPMALFORMED
        ? Optional.empty()
        : Optional.of(rowOf(outcome.with(column -> null)));
  }

  private InternalRow rowOf(Values values) {
    Values all =
        column -> constants.containsKey(column) ? constants.get(column) : values.get(column);
    return all.toRow(request.selected());
  }

  @Override
  public void close() {
    if (cursor != null) {
      cursor.close();
      cursor = null;
    }
  }
}
