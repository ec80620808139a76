package dev.cordon.spark.internal.rows;

import java.util.Collection;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The columns of one row, by name, as Spark holds them. Each is computed when it is asked for. */
public interface Values {
  @Nullable Object get(String column);

  /** Returns all the columns of a type. */
  default InternalRow toRow(StructType type) {
    @Nullable Object[] values = new Object[type.size()];
    for (int index = 0; index < values.length; index++) {
      values[index] = get(type.apply(index).name());
    }
    return new GenericInternalRow(values);
  }

  static ArrayData texts(Collection<String> texts) {
    return new GenericArrayData(texts.stream().map(UTF8String::fromString).toArray());
  }
}
