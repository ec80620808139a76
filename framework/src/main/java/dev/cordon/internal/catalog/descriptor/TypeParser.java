package dev.cordon.internal.catalog.descriptor;

import dev.cordon.CodecCapabilities;
import dev.cordon.media.MediaException;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers the limits, features and profiles of one type of one codec. A repeat replaces. */
final class TypeParser {
  private static final Pattern SIZE = Pattern.compile("(\\d{1,18})(?:\\s*[xX*]\\s*(\\d{1,18}))?");
  private static final Pattern KNOWN_LIMIT =
      Pattern.compile(
          "size|alignment|block-size|block-count|blocks-per-second|frame-rate|bitrate|channel-count|sample-rate|quality|(measured-frame-rate|performance-point)-\\d{1,9}x\\d{1,9}");

  private final String type;
  private final DomainsAndVariants switches;
  private final List<String> warnings;
  private final Map<String, List<TypeDescription.Bounds>> limits = new LinkedHashMap<>();
  private final Map<String, String> features = new LinkedHashMap<>();
  private final List<CodecCapabilities.ProfileLevel> profiles = new ArrayList<>();

  TypeParser(String type, DomainsAndVariants switches, List<String> warnings) {
    this.type = type;
    this.switches = switches;
    this.warnings = warnings;
  }

  void read(List<XmlElement> elements) throws DescriptorException {
    for (XmlElement element : elements) {
      switch (element.name()) {
        case "Limit" -> readLimit(element);
        case "Feature" -> readFeature(element);
        case "Profile" -> readProfile(element);
        case "Variant" -> {
          if (switches.isAnyOn("Variant", element.required("name"))) {
            read(element.children());
          }
        }
        default -> {}
      }
    }
  }

  TypeDescription build() {
    return new TypeDescription(
        Collections.unmodifiableMap(limits),
        Collections.unmodifiableMap(features),
        List.copyOf(profiles));
  }

  private void readLimit(XmlElement limit) throws DescriptorException {
    String name = limit.required("name");
    if (!KNOWN_LIMIT.matcher(name).matches()) {
      return;
    }
    String text =
        limit
            .attribute("value")
            .or(() -> limit.attribute("range"))
            .or(() -> limit.attribute("ranges"))
            .or(
                () ->
                    limit
                        .attribute("max")
                        .map(max -> limit.attribute("min").orElse("1") + "-" + max))
            .or(() -> limit.attribute("min").map(min -> min + "-" + Integer.MAX_VALUE))
            .orElseThrow(
                () ->
                    limit.problem(
                        "the limit '" + name + "' needs value, range, ranges, or min and max"));
    List<TypeDescription.Bounds> ranges = new ArrayList<>();
    for (String range : text.split(",", -1)) {
      String[] ends = range.split("-", 2);
      TypeDescription.Size lower = size(ends[0], limit, text);
      TypeDescription.Size upper = size(ends[ends.length - 1], limit, text);
      if (lower.width() > upper.width() || lower.height() > upper.height()) {
        warnings.add(
            limit.place()
                + ": the limit '"
                + name
                + "' runs backwards, and is ignored; put the lower value first");
        return;
      }
      ranges.add(new TypeDescription.Bounds(lower, upper));
    }
    limits.put(name, List.copyOf(ranges));
  }

  private static TypeDescription.Size size(String text, XmlElement limit, String whole)
      throws DescriptorException {
    Matcher matcher = SIZE.matcher(text.strip());
    if (!matcher.matches()) {
      throw limit.problem(
          "'"
              + whole
              + "' is no value for a limit; write whole numbers, as in 30, 1-240 or 1920x1080");
    }
    int width = saturated(matcher.group(1));
    return new TypeDescription.Size(
        width, matcher.group(2) == null ? width : saturated(matcher.group(2)));
  }

  private static int saturated(String digits) {
    return Math.clamp(Long.parseLong(digits), 0, Integer.MAX_VALUE);
  }

  private void readFeature(XmlElement feature) throws DescriptorException {
    String name = feature.required("name");
    features.put(name, feature.attribute("value").orElse(""));
    if (name.endsWith("pixel-formats")) {
      try {
        build().words(name).forEach(PixelFormat::labelled);
      } catch (MediaException e) {
        throw feature.problem(e.getMessage());
      }
    }
  }

  /** Android asks the running codec for its profiles. A host that runs no codec reads them here. */
  private void readProfile(XmlElement profile) throws DescriptorException {
    String name = profile.required("name");
    String level = profile.attribute("level").orElse("");
    profiles.add(
        new CodecCapabilities.ProfileLevel(
            Profiles.profile(type, name)
                .orElseThrow(() -> profile.problem(type + " has no profile '" + name + "'")),
            level.isEmpty()
                ? 0
                : Profiles.level(type, level)
                    .orElseThrow(() -> profile.problem(type + " has no level '" + level + "'"))));
  }
}
