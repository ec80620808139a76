package dev.cordon.spark.internal.scan;

import dev.cordon.spark.internal.rows.RowKind;
import dev.cordon.spark.internal.rows.TimeRange;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.types.DataTypes;
import scala.jdk.javaapi.CollectionConverters;

/** Finds the range of {@code time_us} outside which no row passes a query's filters. */
final class TimeFilters {
  /** Up to here, a double holds every whole number. */
  private static final double MAX_EXACT = 0x1p53;

  private TimeFilters() {}

  static TimeRange rangeOf(List<Expression> filters) {
    return filters.stream().map(TimeFilters::rangeOf).reduce(TimeRange.ALL, TimeRange::and);
  }

  private static TimeRange rangeOf(Expression filter) {
    return switch (filter) {
      case And both -> rangeOf(both.left()).and(rangeOf(both.right()));
      case Or either -> rangeOf(either.left()).or(rangeOf(either.right()));
      case In among when isTime(among.value()) ->
          CollectionConverters.asJava(among.list()).stream()
              .map(item -> compared("=", item))
              .reduce(TimeRange::or)
              .orElse(TimeRange.ALL);
      case BinaryComparison test when isTime(test.left()) -> compared(test.symbol(), test.right());
      case BinaryComparison test when isTime(test.right()) ->
          compared(mirrored(test.symbol()), test.left());
      default -> TimeRange.ALL;
    };
  }

  /** A comparison with a number such as 60e6 casts the column. */
  private static boolean isTime(Expression operand) {
    return switch (operand) {
      case Cast cast -> cast.dataType().equals(DataTypes.DoubleType) && isTime(cast.child());
      case AttributeReference column -> column.name().equals(RowKind.TIME_COLUMN);
      default -> false;
    };
  }

  private static String mirrored(String symbol) {
    return switch (symbol) {
      case "<", "<=" -> symbol.replace('<', '>');
      case ">", ">=" -> symbol.replace('>', '<');
      default -> symbol;
    };
  }

  private static TimeRange compared(String symbol, Expression operand) {
    if (!(operand instanceof Literal literal
        && literal.value() instanceof Number number
        && Math.abs(number.doubleValue()) < MAX_EXACT)) {
      return TimeRange.ALL;
    }
    long belowUs = (long) Math.floor(number.doubleValue());
    long aboveUs = (long) Math.ceil(number.doubleValue());
    return switch (symbol) {
      case ">" -> new TimeRange(belowUs + 1, Long.MAX_VALUE);
      case ">=" -> new TimeRange(aboveUs, Long.MAX_VALUE);
      case "<" -> new TimeRange(Long.MIN_VALUE, aboveUs - 1);
      case "<=" -> new TimeRange(Long.MIN_VALUE, belowUs);
      case "=", "<=>" -> new TimeRange(aboveUs, belowUs);
      default -> TimeRange.ALL;
    };
  }
}
