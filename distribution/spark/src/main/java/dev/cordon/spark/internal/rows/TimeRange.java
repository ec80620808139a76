package dev.cordon.spark.internal.rows;

import java.io.Serializable;

/** The values of {@code time_us} that a query can want, with both ends included. */
public record TimeRange(long firstUs, long lastUs) implements Serializable {
  public static final TimeRange ALL = new TimeRange(Long.MIN_VALUE, Long.MAX_VALUE);

  public TimeRange and(TimeRange other) {
    return new TimeRange(Math.max(firstUs, other.firstUs), Math.min(lastUs, other.lastUs));
  }

  /** Returns the smallest range that holds both. */
  public TimeRange or(TimeRange other) {
    return new TimeRange(Math.min(firstUs, other.firstUs), Math.max(lastUs, other.lastUs));
  }
}
