package dev.cordon.spark.internal.storage;

import dev.cordon.spark.internal.config.Options;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.PartitionPath;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.execution.datasources.v2.FileTable;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** The files that some paths name, by Spark's own rules for globs, hidden files and partitions. */
public final class FileListing {
  /** A file, with the values that its folders give the partition columns. */
  public record ListedFile(FileStatus status, InternalRow partitionValues) {}

  private final PartitioningAwareFileIndex index;

  public FileListing(SparkSession spark, Options options, List<String> paths) {
    Map<String, String> forListing = new HashMap<>(options.given());
    forListing.keySet().removeIf(name -> name.matches("(?i)paths?"));
    index = new IndexMaker(spark, new CaseInsensitiveStringMap(forListing), paths).fileIndex();
  }

  public StructType partitionType() {
    return index.partitionSchema();
  }

  /** Spark's own {@code listFiles} leaves empty files out, and those are bad uploads. */
  public List<ListedFile> files() {
    Map<Path, InternalRow> valuesByFolder = new HashMap<>();
    for (PartitionPath folder : CollectionConverters.asJava(index.partitionSpec().partitions())) {
      valuesByFolder.put(folder.path(), folder.values());
    }
    List<ListedFile> files = new ArrayList<>();
    for (FileStatus file : CollectionConverters.asJava(index.allFiles())) {
      InternalRow values =
          partitionType().isEmpty()
              ? InternalRow.empty()
              : valuesByFolder.get(file.getPath().getParent());
      if (values != null && file.isFile() && index.matchPathPattern(file)) {
        files.add(new ListedFile(file, values));
      }
    }
    return files;
  }

  /** Only its index is used. As a table, Spark would take it for one of its own formats. */
  private static final class IndexMaker extends FileTable {
    IndexMaker(SparkSession spark, CaseInsensitiveStringMap options, List<String> paths) {
      super(spark, options, CollectionConverters.asScala(paths).toList(), Option.empty());
    }

    @Override
    public String name() {
      return "cordon";
    }

    @Override
    public String formatName() {
      return name();
    }

    @Override
    public Option<StructType> inferSchema(Seq<FileStatus> files) {
      return Option.empty();
    }

    @Override
    public Class<? extends FileFormat> fallbackFileFormat() {
      throw new UnsupportedOperationException();
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
      throw new UnsupportedOperationException();
    }

    @Override
    public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
      throw new UnsupportedOperationException();
    }
  }
}
