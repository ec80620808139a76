package dev.cordon.spark.internal.scan;

import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.rows.RowKind;
import dev.cordon.spark.internal.rows.TimeRange;
import dev.cordon.spark.internal.storage.FileListing;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.internal.connector.SupportsPushDownCatalystFilters;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Takes a query's columns and filters. */
final class MediaScanBuilder
    implements SupportsPushDownRequiredColumns, SupportsPushDownCatalystFilters {
  private final SparkSession spark;
  private final FileListing listing;
  private final RowKind kind;
  private final JobConfig job;
  private final StructType all;
  private StructType selected;
  private List<Expression> filters = List.of();

  MediaScanBuilder(
      SparkSession spark, FileListing listing, RowKind kind, JobConfig job, StructType all) {
    this.spark = spark;
    this.listing = listing;
    this.kind = kind;
    this.job = job;
    this.all = all;
    this.selected = all;
  }

  /** A nested column is given whole, and Spark takes its part. */
  @Override
  public void pruneColumns(StructType required) {
    selected =
        new StructType(
            Stream.of(required.fieldNames())
                .map(name -> all.apply(name))
                .toArray(StructField[]::new));
  }

  /** The filters only spare work. Spark still applies each to the rows. */
  @Override
  public Seq<Expression> pushFilters(Seq<Expression> conditions) {
    filters = CollectionConverters.asJava(conditions);
    return conditions;
  }

  @Override
  public Predicate[] pushedFilters() {
    return new Predicate[0];
  }

  @Override
  public Scan build() {
    TimeRange times = kind == RowKind.FILES ? TimeRange.ALL : TimeFilters.rangeOf(filters);
    return new MediaScan(
        spark,
        listing,
        new FileFilters(filters, listing.partitionType()),
        new ScanRequest(kind, job, selected, listing.partitionType(), times));
  }
}
