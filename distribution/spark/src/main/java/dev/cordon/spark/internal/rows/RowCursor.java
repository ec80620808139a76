package dev.cordon.spark.internal.rows;

import java.util.List;
import java.util.Optional;

/** The rows of one part of a file. Each method may throw a {@code MediaException}. */
public interface RowCursor extends AutoCloseable {
  /** Returns the next row, whose values can be asked for until the next call. */
  Optional<Values> next();

  /** Returns what was lost from the file so far. */
  List<String> warnings();

  @Override
  void close();
}
