package dev.cordon.descriptor;

import dev.cordon.CodecCapabilities;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  /** A size. A plain number counts as a square. */
  public record Size(int width, int height) {}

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
}
