package dev.cordon.spark.internal.scan;

import dev.cordon.spark.internal.rows.RowKind;
import dev.cordon.spark.internal.rows.TimeRange;
import dev.cordon.spark.internal.storage.FileListing;
import dev.cordon.spark.internal.storage.FileSystems;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.execution.PartitionedFileUtil;
import org.apache.spark.sql.execution.datasources.FilePartition;
import org.apache.spark.sql.execution.datasources.FileStatusWithMetadata;
import org.apache.spark.sql.execution.datasources.PartitionDirectory;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.types.StructType;
import scala.jdk.javaapi.CollectionConverters;

/** Splits and packs the files into tasks, by their sizes and Spark's own settings for that. */
final class MediaScan implements Scan, Batch {
  private final SparkSession spark;
  private final FileListing listing;
  private final FileFilters filters;
  private final ScanRequest request;

  MediaScan(SparkSession spark, FileListing listing, FileFilters filters, ScanRequest request) {
    this.spark = spark;
    this.listing = listing;
    this.filters = filters;
    this.request = request;
  }

  @Override
  public StructType readSchema() {
    return request.selected();
  }

  @Override
  public String description() {
    return "Cordon %s, FileFilters: %s, Times: %s"
        .formatted(
            request.kind().name().toLowerCase(Locale.ROOT),
            filters,
            request.times().equals(TimeRange.ALL) ? "all" : request.times());
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public CustomMetric[] supportedCustomMetrics() {
    return new CustomMetric[] {new ScanMetrics.BytesRead(), new ScanMetrics.Errors()};
  }

  @Override
  public InputPartition[] planInputPartitions() {
    List<PartitionDirectory> files =
        filters.keep(listing.files()).stream()
            .map(
                file ->
                    PartitionDirectory.apply(
                        file.partitionValues(), new FileStatus[] {file.status()}))
            .toList();
    long taskBytes =
        Math.max(
            1, FilePartition.maxSplitBytes(spark, CollectionConverters.asScala(files).toList()));
    List<PartitionedFile> parts =
        files.stream()
            .flatMap(file -> partsOf(file, taskBytes).stream())
            .sorted(Comparator.comparingLong(PartitionedFile::length).reversed())
            .toList();
    return CollectionConverters.asJava(
            FilePartition.getFilePartitions(
                spark, CollectionConverters.asScala(parts).toList(), taskBytes))
        .toArray(InputPartition[]::new);
  }

  /** The parts are equal, where Spark would leave a short one at the end. */
  private List<PartitionedFile> partsOf(PartitionDirectory only, long taskBytes) {
    FileStatusWithMetadata file = only.files().head();
    long count = request.kind() == RowKind.FRAMES ? Math.ceilDiv(file.getLen(), taskBytes) : 1;
    return CollectionConverters.asJava(
        PartitionedFileUtil.splitFiles(
            file,
            file.getPath(),
            count > 1,
            Math.ceilDiv(file.getLen(), Math.max(1, count)),
            only.values()));
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new ReaderFactory(request, FileSystems.of(spark, request.job().options()));
  }

  private record ReaderFactory(ScanRequest request, FileSystems storage)
      implements PartitionReaderFactory {
    @Override
    public PartitionReader<InternalRow> createReader(InputPartition task) {
      return new TaskReader(request, storage, List.of(((FilePartition) task).files()));
    }
  }
}
