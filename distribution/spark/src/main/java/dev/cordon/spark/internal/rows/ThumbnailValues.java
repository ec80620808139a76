package dev.cordon.spark.internal.rows;

import dev.cordon.Destination;
import dev.cordon.Transcode;
import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import dev.cordon.media.Size;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A file's thumbnail, as columns. They are null for a file that has no picture, such as a song. */
public record ThumbnailValues(Optional<Size> size, Bytes data, List<String> warnings)
    implements Values {
  public static final StructType TYPE = StructType.fromDDL("width INT, height INT, data BINARY");

  static final ThumbnailValues NONE = new ThumbnailValues(Optional.empty(), Bytes.EMPTY, List.of());

  public static ThumbnailValues of(RowRequest request, ThumbnailOptions options) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      Transcode.Result result =
          options
              .applyTo(request.cordon().thumbnail(request.source()).limits(request.limits()))
              .writeTo(Destination.of("the thumbnail of " + request.source().name(), file));
      return new ThumbnailValues(
          result.contents().displaySize(), Bytes.copyOf(file.toByteArray()), result.warnings());
    } catch (MediaException e) {
      if (e.kind() == MediaException.Kind.UNSUPPORTED && !ProbeValues.of(request).hasPicture()) {
        return NONE;
      }
      throw e;
    }
  }

  @Override
  public @Nullable Object get(String column) {
    Optional<?> value =
        switch (column) {
          case "width" -> size.map(Size::width);
          case "height" -> size.map(Size::height);
          case "data" -> size.map(unused -> data.toArray());
          default -> throw new IllegalArgumentException(column);
        };
    return value.orElse(null);
  }
}
