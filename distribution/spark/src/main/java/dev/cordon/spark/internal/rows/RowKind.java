package dev.cordon.spark.internal.rows;

import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.config.Options;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** What the option {@code rows} chooses. */
public enum RowKind {
  FILES,
  FRAMES,
  AUDIO;

  public static final String OPTION = "rows";
  public static final String TIME_COLUMN = "time_us";

  /** Returns the columns between the path and the {@link Outcome}. */
  public StructType dataType() {
    return switch (this) {
      case FILES -> ProbeValues.TYPE.add(FileRow.THUMBNAIL, DataTypes.BinaryType);
      case FRAMES -> FrameRows.TYPE;
      case AUDIO -> AudioRows.TYPE;
    };
  }

  private List<String> optionNames() {
    return switch (this) {
      case FILES -> ThumbnailOptions.NAMES;
      case FRAMES -> FrameOptions.NAMES;
      case AUDIO -> AudioOptions.NAMES;
    };
  }

  /** Checks the options, and returns what opens a part of a file with them. */
  public Function<RowRequest, RowCursor> opener(Options options) {
    options.refuseSlips(
        "Cordon's rows=" + name().toLowerCase(Locale.ROOT),
        Stream.of(List.of(OPTION), JobConfig.NAMES, optionNames()).flatMap(List::stream).toList(),
        Stream.of(values()).flatMap(kind -> kind.optionNames().stream()).toList());
    return switch (this) {
      case FILES -> opener(ThumbnailOptions.of(options), FileRow::new);
      case FRAMES -> opener(FrameOptions.of(options), FrameRows::new);
      case AUDIO -> opener(AudioOptions.of(options), AudioRows::new);
    };
  }

  private static <T> Function<RowRequest, RowCursor> opener(
      T options, BiFunction<T, RowRequest, RowCursor> constructor) {
    return request -> constructor.apply(options, request);
  }
}
