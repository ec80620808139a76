package dev.cordon.spark.internal.rows;

import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Size;
import dev.cordon.media.Track;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** What a probe tells of a file, as columns. */
public record ProbeValues(Contents contents, List<String> warnings) implements Values {
  private static final StructType TRACK =
      StructType.fromDDL(
          "index INT, type STRING, duration_us BIGINT, bitrate INT, language STRING, width INT,"
              + " height INT, rotation_degrees INT, frame_rate DOUBLE, sample_rate INT, channels"
              + " INT");

  public static final StructType TYPE =
      StructType.fromDDL("container STRING, duration_us BIGINT, width INT, height INT")
          .add("tracks", DataTypes.createArrayType(TRACK))
          .add("tags", DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType));

  public static ProbeValues of(RowRequest request) {
    try (Sandbox sandbox = request.cordon().openSandbox(request.limits())) {
      MediaExtractor extractor = sandbox.openExtractor(request.source());
      return new ProbeValues(extractor.contents(), extractor.warnings());
    }
  }

  boolean hasPicture() {
    return contents.tracks().stream().map(Track::format).anyMatch(ProbeValues::isPicture);
  }

  static boolean isPicture(MediaFormat track) {
    return track.isVideo() || track.isImage();
  }

  @Override
  public @Nullable Object get(String column) {
    Optional<?> value =
        switch (column) {
          case "container" -> contents.format().get(Keys.CONTAINER).map(UTF8String::fromString);
          case "duration_us" -> contents.duration().map(TimeUnit.MICROSECONDS::convert);
          case "width" -> contents.displaySize().map(Size::width);
          case "height" -> contents.displaySize().map(Size::height);
          case "tracks" ->
              Optional.of(
                  new GenericArrayData(
                      contents.tracks().stream().map(ProbeValues::rowOf).toArray()));
          case "tags" ->
              Optional.of(
                  new ArrayBasedMapData(
                      Values.texts(contents.tags().keySet()),
                      Values.texts(contents.tags().values())));
          default -> throw new IllegalArgumentException(column);
        };
    return value.orElse(null);
  }

  private static InternalRow rowOf(Track track) {
    Values values = column -> valueOf(track, column).orElse(null);
    return values.toRow(TRACK);
  }

  private static Optional<?> valueOf(Track track, String column) {
    MediaFormat format = track.format();
    return switch (column) {
      case "index" -> Optional.of(track.index());
      case "type" -> Optional.of(UTF8String.fromString(format.type()));
      case "duration_us" -> track.duration().map(TimeUnit.MICROSECONDS::convert);
      case "bitrate" -> format.get(Keys.BITRATE);
      case "language" -> format.get(Keys.LANGUAGE).map(UTF8String::fromString);
      case "width" -> track.displaySize().map(Size::width);
      case "height" -> track.displaySize().map(Size::height);
      case "rotation_degrees" -> track.displaySize().map(unused -> track.rotationDegrees());
      case "frame_rate" -> track.frameRate().stream().boxed().findFirst();
      case "sample_rate" -> format.get(Keys.SAMPLE_RATE);
      case "channels" -> format.get(Keys.CHANNEL_COUNT);
      default -> throw new IllegalArgumentException(column);
    };
  }
}
