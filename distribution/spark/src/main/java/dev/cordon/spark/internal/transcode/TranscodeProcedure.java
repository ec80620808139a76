package dev.cordon.spark.internal.transcode;

import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.config.Mode;
import dev.cordon.spark.internal.config.Options;
import dev.cordon.spark.internal.config.PlatformConfig;
import dev.cordon.spark.internal.storage.FileSystems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.procedures.BoundProcedure;
import org.apache.spark.sql.connector.catalog.procedures.ProcedureParameter;
import org.apache.spark.sql.connector.catalog.procedures.UnboundProcedure;
import org.apache.spark.sql.connector.read.LocalScan;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** {@code CALL transcode(input, output [, options])}, and the same for a table of paths. */
public final class TranscodeProcedure implements UnboundProcedure, BoundProcedure {
  public static final List<TranscodeProcedure> ALL =
      List.of(new TranscodeProcedure(false), new TranscodeProcedure(true));

  private final boolean readsTable;

  private TranscodeProcedure(boolean readsTable) {
    this.readsTable = readsTable;
  }

  @Override
  public String name() {
    return readsTable ? "transcode_table" : "transcode";
  }

  @Override
  public String description() {
    return "Transcodes media files into a folder, and returns a row for each";
  }

  @Override
  public BoundProcedure bind(StructType given) {
    return this;
  }

  @Override
  public ProcedureParameter[] parameters() {
    return new ProcedureParameter[] {
      ProcedureParameter.in("input", DataTypes.StringType)
          .comment(readsTable ? "a table or a view with the column path" : "a file, folder or glob")
          .build(),
      ProcedureParameter.in("output", DataTypes.StringType).comment("a folder").build(),
      ProcedureParameter.in("options", Options.SQL_TYPE).defaultValue("NULL").build()
    };
  }

  @Override
  public boolean isDeterministic() {
    return false;
  }

  @Override
  public Iterator<Scan> call(InternalRow arguments) {
    if (arguments.isNullAt(0) || arguments.isNullAt(1)) {
      throw new IllegalArgumentException(name() + " needs an input and an output; one is null");
    }
    SparkSession spark = SparkSession.active();
    Options options =
        arguments.isNullAt(2) ? new Options(Map.of()) : Options.of(arguments.getMap(2));
    JobConfig job =
        new JobConfig(PlatformConfig.of(spark), options, JobConfig.TRANSCODE_CPU_SECONDS);
    String extension = new TranscodeOptions(options).extension();
    FileSystems storage = FileSystems.of(spark, options);
    try {
      Path folder = new Path(arguments.getString(1));
      Assignments assignments = new Assignments(spark, storage, folder, extension);
      String input = arguments.getString(0);
      List<Assignment> files =
          readsTable ? assignments.ofTable(input) : assignments.ofPath(input, options);
      List<FileResult> results =
          new DataSetRun(spark, job, storage, assignments.folder(), files).run();
      return List.<Scan>of(new Results(results, job.mode())).iterator();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private record Results(List<FileResult> results, Mode mode) implements LocalScan {
    @Override
    public StructType readSchema() {
      return FileResult.TYPE;
    }

    @Override
    public InternalRow[] rows() {
      return results.stream()
          .filter(result -> mode != Mode.DROPMALFORMED || result.outcome().failure().isEmpty())
          .map(result -> result.outcome().with(result).toRow(FileResult.TYPE))
          .toArray(InternalRow[]::new);
    }
  }
}
