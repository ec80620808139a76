package dev.cordon.spark.internal.scan;

import dev.cordon.JobLimits;
import dev.cordon.spark.internal.config.Mode;
import dev.cordon.spark.internal.executor.ExecutorCordon;
import dev.cordon.spark.internal.executor.ExecutorShare;
import dev.cordon.spark.internal.rows.Outcome;
import dev.cordon.spark.internal.rows.RowCursor;
import dev.cordon.spark.internal.rows.RowRequest;
import dev.cordon.spark.internal.storage.FileSystems;
import dev.cordon.spark.internal.storage.HadoopSource;
import java.io.IOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.jspecify.annotations.Nullable;

/** Reads a task's files, or parts of files, one after the other. */
final class TaskReader implements PartitionReader<InternalRow> {
  private final ScanRequest request;
  private final FileSystems storage;
  private final Iterator<PartitionedFile> files;
  private final Function<RowRequest, RowCursor> opener;
  private final Set<String> columns;
  private final long maxValueBytes = ExecutorShare.here().maxValueBytes();
  private final ExecutorCordon.Lease lease;
  private final JobLimits limits;
  private @Nullable HadoopSource source;
  private @Nullable PartReader part;
  private InternalRow row = InternalRow.empty();
  private long earlierBytes;
  private long errorCount;

  TaskReader(ScanRequest request, FileSystems storage, List<PartitionedFile> files) {
    this.request = request;
    this.storage = storage;
    this.files = files.iterator();
    this.opener = request.kind().opener(request.job().options());
    this.columns = new HashSet<>(List.of(request.selected().fieldNames()));
    if (request.job().mode() != Mode.PERMISSIVE) {
      // Whether a file is bad then matters to every query.
      columns.add(Outcome.ERROR);
    }
    this.lease = ExecutorCordon.lease(request.job().platform());
    this.limits = lease.limitsOf(request.job());
  }

  @Override
  public boolean next() throws IOException {
    while (true) {
      Optional<InternalRow> next = part == null ? Optional.empty() : part.next();
      if (next.isPresent()) {
        row = next.get();
        return true;
      }
      if (!files.hasNext()) {
        return false;
      }
      // Spark looks only between rows, and many files may give none.
      TaskContext.get().killTaskIfInterrupted();
      open(files.next());
    }
  }

  private void open(PartitionedFile file) throws IOException {
    earlierBytes = readBytes();
    source = storage.source(file.toPath(), file.fileSize());
    boolean isWhole = file.length() == file.fileSize();
    RowRequest rows =
        new RowRequest(
            lease.cordon(),
            limits,
            source,
            columns,
            request.times(),
            isWhole ? 0 : (double) file.start() / file.fileSize(),
            isWhole ? 1 : (double) (file.start() + file.length()) / file.fileSize(),
            maxValueBytes);
    part = new PartReader(request, file, () -> opener.apply(rows), () -> errorCount++);
  }

  private long readBytes() {
    return earlierBytes + (source == null ? 0 : source.fetchedBytes());
  }

  @Override
  public InternalRow get() {
    return row;
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return ScanMetrics.of(readBytes(), errorCount);
  }

  @Override
  public void close() {
    try (lease) {
      if (part != null) {
        part.close();
      }
    }
  }
}
