package dev.cordon.spark.internal.functions;

import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.config.Options;
import dev.cordon.spark.internal.config.PlatformConfig;
import dev.cordon.spark.internal.rows.Outcome;
import dev.cordon.spark.internal.rows.ProbeValues;
import dev.cordon.spark.internal.rows.RowRequest;
import dev.cordon.spark.internal.rows.ThumbnailOptions;
import dev.cordon.spark.internal.rows.ThumbnailValues;
import dev.cordon.spark.internal.rows.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.functions.BoundFunction;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A function from a file's bytes to a struct, which holds the error if the file is bad. */
public enum MediaFunction {
  PROBE("content [, options]"),
  THUMBNAIL("content [, size] [, options]");

  private final String arguments;

  MediaFunction(String arguments) {
    this.arguments = arguments;
  }

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  StructType resultType() {
    return Outcome.after(this == PROBE ? ProbeValues.TYPE : ThumbnailValues.TYPE);
  }

  /** Checks the options, and returns what makes the result of a good file with them. */
  Function<RowRequest, Values> job(Options options) {
    List<String> own = this == PROBE ? List.of() : ThumbnailOptions.NAMES;
    options.refuseSlips(
        "Cordon's " + sqlName(),
        Stream.concat(JobConfig.NAMES.stream(), own.stream()).toList(),
        options.given().keySet());
    if (this == PROBE) {
      return request -> {
        ProbeValues probe = ProbeValues.of(request);
        return new Outcome(Optional.empty(), probe.warnings()).with(probe);
      };
    }
    ThumbnailOptions wanted = ThumbnailOptions.of(options);
    return request -> {
      ThumbnailValues thumbnail = ThumbnailValues.of(request, wanted);
      return new Outcome(Optional.empty(), thumbnail.warnings()).with(thumbnail);
    };
  }

  public UnboundFunction unbound() {
    return new UnboundFunction() {
      @Override
      public String name() {
        return sqlName();
      }

      @Override
      public String description() {
        return sqlName() + "(" + arguments + "), of the bytes of a media file";
      }

      @Override
      public BoundFunction bind(StructType given) {
        List<DataType> types =
            typesFor(Stream.of(given.fields()).map(StructField::dataType).toList());
        return new BoundMediaFunction(
            MediaFunction.this, types, PlatformConfig.of(SparkSession.active()));
      }
    };
  }

  private List<DataType> typesFor(List<DataType> given) {
    List<DataType> types = new ArrayList<>(List.of(DataTypes.BinaryType));
    if (this == THUMBNAIL && given.size() > 1 && !(given.get(1) instanceof MapType)) {
      types.add(DataTypes.IntegerType);
    }
    if (given.size() > types.size()) {
      types.add(Options.SQL_TYPE);
    }
    // Spark would cast a path to its bytes.
    if (given.size() != types.size() || given.getFirst() instanceof StringType) {
      throw new UnsupportedOperationException(
          "it takes (" + arguments + "), where content is a binary column and options a map");
    }
    return List.copyOf(types);
  }
}
