package dev.cordon.spark.internal.scan;

import dev.cordon.spark.internal.storage.FileListing;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BasePredicate;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.Predicate;
import org.apache.spark.sql.catalyst.expressions.Unevaluable;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import scala.jdk.javaapi.CollectionConverters;

/** The filters that need only a file's path and partition columns, so the driver can apply them. */
final class FileFilters {
  private final StructType known;
  private final List<Expression> filters;

  FileFilters(List<Expression> all, StructType partitionType) {
    known = partitionType.add(MediaTable.PATH, DataTypes.StringType);
    filters = all.stream().filter(filter -> filter.deterministic() && isKnown(filter)).toList();
  }

  private boolean isKnown(Expression part) {
    if (part instanceof AttributeReference column) {
      return known.getFieldIndex(column.name()).isDefined();
    }
    // A Python function is one of those that only a task can evaluate.
    return !(part instanceof Unevaluable)
        && CollectionConverters.asJava(part.children()).stream().allMatch(this::isKnown);
  }

  List<FileListing.ListedFile> keep(List<FileListing.ListedFile> files) {
    List<BasePredicate> tests =
        filters.stream()
            .<BasePredicate>map(each -> Predicate.createInterpreted(bound(each)))
            .toList();
    return files.stream()
        .filter(
            file -> {
              Object[] path = {UTF8String.fromString(file.status().getPath().toString())};
              InternalRow row = new JoinedRow(file.partitionValues(), new GenericInternalRow(path));
              return tests.stream().allMatch(test -> test.eval(row));
            })
        .toList();
  }

  private Expression bound(Expression part) {
    if (part instanceof AttributeReference column) {
      return new BoundReference(known.fieldIndex(column.name()), column.dataType(), true);
    }
    return part.mapChildren(this::bound);
  }

  @Override
  public String toString() {
    return filters.toString();
  }
}
