package dev.cordon.spark.internal.functions;

import dev.cordon.JobLimits;
import dev.cordon.Source;
import dev.cordon.media.MediaException;
import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.config.Mode;
import dev.cordon.spark.internal.config.Options;
import dev.cordon.spark.internal.config.PlatformConfig;
import dev.cordon.spark.internal.executor.Attempts;
import dev.cordon.spark.internal.executor.ExecutorCordon;
import dev.cordon.spark.internal.executor.Failure;
import dev.cordon.spark.internal.rows.Outcome;
import dev.cordon.spark.internal.rows.RowRequest;
import dev.cordon.spark.internal.rows.Values;
import java.io.Serial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One call of a function in a query. Each task has a copy of its own. */
final class BoundMediaFunction implements ScalarFunction<InternalRow> {
  @Serial private static final long serialVersionUID = 1;

  private final MediaFunction function;
  private final ArrayList<DataType> types;
  private final PlatformConfig platform;
  private final StructType resultType;

  /** Options may differ from row to row, and seldom do. */
  private transient volatile @Nullable Prepared last;

  private record Prepared(
      Options options, Mode mode, JobLimits limits, Function<RowRequest, Values> job) {}

  BoundMediaFunction(MediaFunction function, List<DataType> types, PlatformConfig platform) {
    this.function = function;
    this.types = new ArrayList<>(types);
    this.platform = platform;
    this.resultType = function.resultType();
  }

  @Override
  public String name() {
    return function.sqlName();
  }

  @Override
  public String canonicalName() {
    return "dev.cordon.spark." + name();
  }

  @Override
  public DataType[] inputTypes() {
    return types.toArray(DataType[]::new);
  }

  @Override
  public StructType resultType() {
    return resultType;
  }

  @Override
  @SuppressWarnings("NullAway") // Null is SQL's null, which the type's parameter can't say.
  public InternalRow produceResult(InternalRow arguments) {
    if (arguments.isNullAt(0)) {
      return null;
    }
    try (ExecutorCordon.Lease lease = ExecutorCordon.lease(platform)) {
      Prepared call = prepare(optionsIn(arguments), lease);
      Source source = Source.of("the content", arguments.getBinary(0));
      RowRequest request = RowRequest.whole(lease.cordon(), call.limits, source, resultType());
      Values values;
      try {
        values = Attempts.run(() -> call.job.apply(request));
      } catch (MediaException e) {
        values = new Outcome(Optional.of(Failure.of(e, call.mode)), List.of()).with(column -> null);
      }
      return values.toRow(resultType());
    }
  }

  private Options optionsIn(InternalRow arguments) {
    Map<String, String> given = new HashMap<>();
    for (int index = 1; index < types.size(); index++) {
      if (!arguments.isNullAt(index)) {
        given.putAll(
            types.get(index) instanceof MapType
                ? Options.of(arguments.getMap(index)).given()
                : Map.of("size", Integer.toString(arguments.getInt(index))));
      }
    }
    return new Options(given);
  }

  private Prepared prepare(Options options, ExecutorCordon.Lease lease) {
    Prepared call = last;
    if (call == null || !call.options.equals(options)) {
      JobConfig job = new JobConfig(platform, options, JobConfig.READ_CPU_SECONDS);
      if (job.mode() == Mode.DROPMALFORMED) {
        throw new IllegalArgumentException(
            "a function can't drop a row; leave mode out, and filter on the result's error");
      }
      call = new Prepared(options, job.mode(), lease.limitsOf(job), function.job(options));
      last = call;
    }
    return call;
  }

  /** Spark then evaluates a call once, however many of its fields a query takes. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BoundMediaFunction that
        && function == that.function
        && types.equals(that.types)
        && platform.equals(that.platform);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), types, platform);
  }
}
