package dev.cordon.spark;

import dev.cordon.spark.internal.functions.MediaFunction;
import dev.cordon.spark.internal.transcode.TranscodeProcedure;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.analysis.NoSuchFunctionException;
import org.apache.spark.sql.connector.catalog.FunctionCatalog;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.ProcedureCatalog;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.connector.catalog.procedures.UnboundProcedure;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The functions {@code probe} and {@code thumbnail}, and the procedures {@code transcode} and
 * {@code transcode_table}. Set {@code spark.sql.catalog.cordon} to this class's name.
 */
public final class CordonCatalog implements FunctionCatalog, ProcedureCatalog {
  private String name = "cordon";

  /** Spark creates one for each session. */
  public CordonCatalog() {}

  @Override
  public void initialize(String name, CaseInsensitiveStringMap options) {
    this.name = name;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Identifier[] listFunctions(String[] namespace) {
    return listed(namespace, Stream.of(MediaFunction.values()).map(MediaFunction::sqlName));
  }

  @Override
  public UnboundFunction loadFunction(Identifier wanted) throws NoSuchFunctionException {
    return Stream.of(MediaFunction.values())
        .filter(function -> isNamed(wanted, function.sqlName()))
        .findFirst()
        .orElseThrow(() -> new NoSuchFunctionException(wanted))
        .unbound();
  }

  @Override
  public Identifier[] listProcedures(String[] namespace) {
    return listed(namespace, TranscodeProcedure.ALL.stream().map(TranscodeProcedure::name));
  }

  @Override
  public UnboundProcedure loadProcedure(Identifier wanted) {
    return TranscodeProcedure.ALL.stream()
        .filter(procedure -> isNamed(wanted, procedure.name()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Cordon has no procedure " + wanted + "; call transcode or transcode_table"));
  }

  private static boolean isNamed(Identifier wanted, String name) {
    return wanted.namespace().length == 0 && wanted.name().equalsIgnoreCase(name);
  }

  private static Identifier[] listed(String[] namespace, Stream<String> names) {
    return names
        .filter(unused -> namespace.length == 0)
        .map(each -> Identifier.of(namespace, each))
        .toArray(Identifier[]::new);
  }
}
