package dev.cordon.heif;

import dev.cordon.libav.image.Picture;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** An item's size after its crop, turn and mirroring, and the filters that apply those. */
record Geometry(int width, int height, List<String> filters) {
  static Geometry of(ItemTable.Item item) {
    ByteBuffer size = item.property("ispe").orElseThrow().fields();
    return of(size.getInt(), size.getInt(), item.properties());
  }

  static Geometry of(int width, int height, List<Box> properties) {
    Geometry geometry = new Geometry(width, height, List.of());
    for (Box property : properties) {
      geometry = geometry.after(property);
    }
    return geometry;
  }

  private Geometry after(Box property) {
    ByteBuffer fields = property.content();
    return switch (property.type()) {
      case "clap" -> cropped(fields);
      case "imir" -> then(width, height, (fields.get(0) & 1) == 0 ? "vflip" : "hflip");
      case "irot" ->
          switch (fields.get(0) & 3) {
            case 1 -> then(height, width, "transpose=cclock");
            case 2 -> then(width, height, "hflip,vflip");
            case 3 -> then(height, width, "transpose=clock");
            default -> this;
          };
      default -> this;
    };
  }

  /**
   * The aperture is four fractions: its width and height, and how far its centre is from the
   * picture's.
   */
  private Geometry cropped(ByteBuffer aperture) {
    IntToDoubleFunction fraction =
        index -> (double) aperture.getInt(8 * index) / aperture.getInt(8 * index + 4);
    int across = Math.clamp(Math.round(fraction.applyAsDouble(0)), 1, width);
    int down = Math.clamp(Math.round(fraction.applyAsDouble(1)), 1, height);
    int left =
        Math.clamp((long) ((width - across) / 2.0 + fraction.applyAsDouble(2)), 0, width - across);
    int top =
        Math.clamp((long) ((height - down) / 2.0 + fraction.applyAsDouble(3)), 0, height - down);
    return then(across, down, "crop=" + across + ":" + down + ":" + left + ":" + top);
  }

  private Geometry then(int across, int down, String filter) {
    return new Geometry(across, down, Stream.concat(filters.stream(), Stream.of(filter)).toList());
  }

  void apply(Picture picture) {
    if (!filters.isEmpty()) {
      picture.filter(String.join(",", filters));
    }
  }
}
