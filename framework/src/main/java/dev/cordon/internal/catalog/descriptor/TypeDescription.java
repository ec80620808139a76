package dev.cordon.internal.catalog.descriptor;

import dev.cordon.CodecCapabilities;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a codec declares for one media type.
 *
 * @param limits each {@code Limit}'s ranges, by its name
 * @param features each {@code Feature}'s value, by its name; the empty string if it has none
 */
public record TypeDescription(
    Map<String, List<Bounds>> limits,
    Map<String, String> features,
    List<CodecCapabilities.ProfileLevel> profiles) {
  /** The start of the name of a limit that gives the frame rates reached at a size. */
  public static final String MEASURED_FRAME_RATE = "measured-frame-rate-";

  /**
   * The start of the name of a limit that gives the rate sustained at a size, and the highest at
   * any.
   */
  public static final String PERFORMANCE_POINT = "performance-point-";

  /** A size. A plain number counts as a square. */
  public record Size(int width, int height) {
    /** Reads a size such as {@code 1280x720}. */
    public static Size parse(String text) {
      String[] sides = text.split("x", 2);
      return new Size(Integer.parseInt(sides[0]), Integer.parseInt(sides[1]));
    }

    public long pixels() {
      return (long) width * height;
    }

    @Override
    public String toString() {
      return width + "x" + height;
    }
  }

  /** The two ends of a range. */
  public record Bounds(Size lower, Size upper) {
    public CodecCapabilities.Range widths() {
      return new CodecCapabilities.Range(lower.width, upper.width);
    }

    public CodecCapabilities.Range heights() {
      return new CodecCapabilities.Range(lower.height, upper.height);
    }
  }

  /** Returns a limit of one range. */
  public Optional<Bounds> limit(String name) {
    return limits.getOrDefault(name, List.of()).stream().findFirst();
  }

  /** Returns the comma-separated words of a feature's value. */
  public List<String> words(String feature) {
    return Stream.of(features.getOrDefault(feature, "").split("[,|]", -1))
        .map(String::strip)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** Returns the limits of one kind of speed by their sizes, the smallest first. */
  public SortedMap<Size, CodecCapabilities.Range> speeds(String kind) {
    SortedMap<Size, CodecCapabilities.Range> bySize =
        new TreeMap<>(Comparator.comparingLong(Size::pixels).thenComparingInt(Size::width));
    limits.forEach(
        (name, ranges) -> {
          if (name.startsWith(kind)) {
            bySize.put(Size.parse(name.substring(kind.length())), ranges.getFirst().widths());
          }
        });
    return bySize;
  }

  /** Returns a copy in which these limits take the place of all speeds. */
  public TypeDescription withSpeeds(Map<String, CodecCapabilities.Range> speeds) {
    Map<String, List<Bounds>> changed = new LinkedHashMap<>(limits);
    changed
        .keySet()
        .removeIf(
            name -> name.startsWith(MEASURED_FRAME_RATE) || name.startsWith(PERFORMANCE_POINT));
    speeds.forEach(
        (name, range) ->
            changed.put(
                name,
                List.of(
                    new Bounds(
                        new Size(range.lower(), range.lower()),
                        new Size(range.upper(), range.upper())))));
    return new TypeDescription(changed, features, profiles);
  }
}
