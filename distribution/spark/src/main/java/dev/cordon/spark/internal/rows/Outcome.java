package dev.cordon.spark.internal.rows;

import dev.cordon.spark.internal.executor.Failure;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/** The columns that end every row: what failed, and what was lost. */
public record Outcome(Optional<Failure> failure, List<String> warnings) {
  public static final String ERROR_KIND = "error_kind";
  public static final String ERROR = "error";
  public static final String WARNINGS = "warnings";

  public static StructType after(StructType data) {
    return data.add(ERROR_KIND, DataTypes.StringType)
        .add(ERROR, DataTypes.StringType)
        .add(WARNINGS, DataTypes.createArrayType(DataTypes.StringType));
  }

  /** Returns these columns, and those of some data. */
  public Values with(Values data) {
    return column ->
        switch (column) {
          case ERROR_KIND ->
              failure.map(Failure::kindName).map(UTF8String::fromString).orElse(null);
          case ERROR -> failure.map(Failure::message).map(UTF8String::fromString).orElse(null);
          case WARNINGS -> Values.texts(warnings);
          default -> data.get(column);
        };
  }
}
