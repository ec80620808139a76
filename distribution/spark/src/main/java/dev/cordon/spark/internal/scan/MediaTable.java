package dev.cordon.spark.internal.scan;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.config.Options;
import dev.cordon.spark.internal.config.PlatformConfig;
import dev.cordon.spark.internal.rows.Outcome;
import dev.cordon.spark.internal.rows.RowKind;
import dev.cordon.spark.internal.storage.FileListing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Column;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.Utils;

/** The files of one load, and the kind of row that they give. */
public final class MediaTable implements SupportsRead {
  static final String PATH = "path";

  private final SparkSession spark;
  private final CaseInsensitiveStringMap given;
  private final List<String> paths;
  private final RowKind kind;
  private final FileListing listing;
  private final StructType rowType;

  public MediaTable(SparkSession spark, CaseInsensitiveStringMap given) {
    Options options = new Options(given.asCaseSensitiveMap());
    this.spark = spark;
    this.given = given;
    this.paths = pathsIn(given);
    this.kind = options.choice(RowKind.OPTION, RowKind.class).orElse(RowKind.FILES);
    var unused = checked(options);
    this.listing = new FileListing(spark, options, paths);
    this.rowType =
        withPartitions(Outcome.after(withPath(kind.dataType())), listing.partitionType());
  }

  private static List<String> pathsIn(CaseInsensitiveStringMap options) {
    List<String> paths = new ArrayList<>();
    try {
      // Spark passes several paths as JSON.
      Collections.addAll(
          paths, new ObjectMapper().readValue(options.getOrDefault("paths", "[]"), String[].class));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("the option paths is no JSON array; use load(...)", e);
    }
    if (options.containsKey(PATH)) {
      paths.add(options.get(PATH));
    }
    if (paths.isEmpty()) {
      throw new IllegalArgumentException(
          "Cordon needs a file, a folder or a glob; pass it to load");
    }
    return paths;
  }

  private static StructType withPath(StructType data) {
    return new StructType(
        Stream.concat(
                Stream.of(DataTypes.createStructField(PATH, DataTypes.StringType, true)),
                Stream.of(data.fields()))
            .toArray(StructField[]::new));
  }

  private static StructType withPartitions(StructType own, StructType partitions) {
    StructType all = own;
    for (StructField column : partitions.fields()) {
      if (Stream.of(own.fieldNames()).anyMatch(column.name()::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "the folders "
                + column.name()
                + "=... have the name of one of Cordon's columns; set the option"
                + " recursiveFileLookup to read them as plain folders");
      }
      all = all.add(column);
    }
    return all;
  }

  private JobConfig checked(Options options) {
    var unused = kind.opener(options);
    return new JobConfig(PlatformConfig.of(spark), options, JobConfig.READ_CPU_SECONDS);
  }

  public StructType rowType() {
    return rowType;
  }

  @Override
  public String name() {
    return Utils.redact(
        spark.sessionState().conf().stringRedactionPattern(), "cordon " + String.join(",", paths));
  }

  @Override
  public Column[] columns() {
    return Stream.of(rowType.fields())
        .map(field -> Column.create(field.name(), field.dataType()))
        .toArray(Column[]::new);
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap ofQuery) {
    Map<String, String> merged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    merged.putAll(given.asCaseSensitiveMap());
    merged.putAll(ofQuery.asCaseSensitiveMap());
    return new MediaScanBuilder(spark, listing, kind, checked(new Options(merged)), rowType);
  }
}
