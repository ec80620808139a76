package dev.cordon.spark.internal.config;

/** What a bad file gives. The names are those of Spark's own sources. */
public enum Mode {
  /** A row with the error. */
  PERMISSIVE,
  /** No such row. */
  DROPMALFORMED,
  /** A failed query. */
  FAILFAST
}
