package dev.cordon.spark;

import dev.cordon.spark.internal.scan.MediaTable;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** The data source {@code cordon}: media files as rows of files, frames or audio. */
public final class CordonSource implements TableProvider, DataSourceRegister {
  /** Spark asks for the schema and then for the table. The files are listed once for both. */
  private @Nullable MediaTable inferred;

  /** Spark creates one for each load. */
  public CordonSource() {}

  @Override
  public String shortName() {
    return "cordon";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    inferred = new MediaTable(SparkSession.active(), options);
    return inferred.rowType();
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    return inferred != null
        ? inferred
        : new MediaTable(SparkSession.active(), new CaseInsensitiveStringMap(options));
  }
}
