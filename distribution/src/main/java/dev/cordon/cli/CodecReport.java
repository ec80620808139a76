package dev.cordon.cli;

import dev.cordon.CodecCapabilities;
import dev.cordon.MediaCodecInfo;
import dev.cordon.PerformancePoint;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes a codec, for a person and for a program. */
record CodecReport(MediaCodecInfo codec, Optional<String> engine) {
  CodecReport(MediaCodecInfo codec) {
    this(codec, Optional.empty());
  }

  /** Lists codecs under their bundles. */
  static List<String> table(List<CodecReport> codecs) {
    Map<String, List<CodecReport>> byBundle =
        codecs.stream()
            .collect(Collectors.groupingBy(CodecReport::bundle, TreeMap::new, Collectors.toList()));
    List<List<String>> rows = new ArrayList<>();
    byBundle.forEach(
        (bundle, members) -> {
          rows.add(List.of(bundle));
          members.forEach(member -> rows.addAll(member.rows()));
        });
    return TextLayout.table(List.of("BUNDLE AND CODEC", "KIND", "TYPES"), rows);
  }

  private String bundle() {
    return codec.bundleName() + " " + codec.bundleVersion() + " (" + process() + " process)";
  }

  private List<List<String>> rows() {
    List<String> row = List.of("  " + codec.name(), kind(), String.join(" ", codec.types()));
    return codec
        .whyUnavailable()
        .map(why -> List.of(row, List.of("    unavailable: " + why)))
        .orElse(List.of(row));
  }

  private String kind() {
    return Stream.of(
            codec.isVendor() ? "vendor" : "aosp",
            codec.isSoftwareOnly() ? "software" : "",
            codec.isHardwareAccelerated() ? "hardware" : "")
        .filter(word -> !word.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String process() {
    return codec.isBuiltIn() ? "software" : "vendor";
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", codec.name());
    fields.put("types", codec.types());
    fields.put("encoder", codec.isEncoder());
    fields.put("vendor", codec.isVendor());
    fields.put("softwareOnly", codec.isSoftwareOnly());
    fields.put("hardwareAccelerated", codec.isHardwareAccelerated());
    fields.put("available", codec.isAvailable());
    codec.whyUnavailable().ifPresent(why -> fields.put("reason", why));
    fields.put("bundle", codec.bundleName());
    fields.put("version", codec.bundleVersion());
    engine.ifPresent(label -> fields.put("engine", label));
    fields.put("process", process());
    fields.put("rank", codec.rank());
    fields.put("aliases", codec.aliases());
    Map<String, Object> capabilities = new LinkedHashMap<>();
    codec.types().forEach(type -> capabilities.put(type, capabilities(type)));
    fields.put("capabilities", capabilities);
    return fields;
  }

  List<String> lines() {
    List<List<String>> rows = new ArrayList<>();
    Map<String, Object> fields = fields();
    fields.remove("capabilities");
    fields.forEach((name, value) -> addRow(rows, name, value));
    for (String type : codec.types()) {
      rows.add(List.of());
      rows.add(List.of(type));
      capabilities(type).forEach((name, value) -> addRow(rows, "  " + name, value));
    }
    return TextLayout.table(rows);
  }

  private static void addRow(List<List<String>> rows, String name, Object value) {
    if (!text(value).isEmpty()) {
      rows.add(List.of(name, text(value)));
    }
  }

  private static String text(@Nullable Object value) {
    return switch (value) {
      case Collection<?> elements ->
          elements.stream().map(CodecReport::text).collect(Collectors.joining(", "));
      case Map<?, ?> range when range.containsKey("min") ->
          range.values().stream()
              .distinct()
              .map(CodecReport::text)
              .collect(Collectors.joining(" to "));
      case Map<?, ?> parts ->
          parts.values().stream().map(CodecReport::text).collect(Collectors.joining(" "));
      case null, default -> String.valueOf(value);
    };
  }

  private Map<String, Object> capabilities(String type) {
    CodecCapabilities can = codec.capabilities(type);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(
        "profiles", can.profileLevels().stream().map(profile -> profile(type, profile)).toList());
    if (type.startsWith("audio/")) {
      fields.put("sampleRates", can.sampleRates().stream().map(CodecReport::range).toList());
      fields.put("maxChannels", can.maxChannelCount());
    } else {
      putIfLimited(fields, "widths", can.widths());
      putIfLimited(fields, "heights", can.heights());
      fields.put("widthAlignment", can.widthAlignment());
      fields.put("heightAlignment", can.heightAlignment());
      putIfLimited(fields, "frameRates", can.frameRates());
      fields.putAll(speeds(can));
      fields.put("pixelFormats", can.pixelFormats().stream().map(PixelFormat::label).toList());
    }
    putIfLimited(fields, "bitrates", can.bitrates());
    fields.put("bitrateModes", can.bitrateModes().stream().map(BitrateMode::name).toList());
    fields.put("features", can.features());
    return fields;
  }

  static Map<String, Object> speeds(CodecCapabilities can) {
    List<Map<String, Object>> rates = new ArrayList<>();
    can.measuredFrameRates()
        .forEach(
            (size, range) -> {
              Map<String, Object> rate = new LinkedHashMap<>(Map.of("size", size));
              rate.put("frameRates", range(range));
              rates.add(rate);
            });
    return new TreeMap<>(
        Map.of(
            "measuredFrameRates",
            rates,
            "performancePoints",
            can.performancePoints().stream().map(PerformancePoint::toString).toList()));
  }

  private static Map<String, Object> profile(String type, CodecCapabilities.ProfileLevel profile) {
    Map<String, Object> fields =
        new LinkedHashMap<>(Map.of("profile", Profiles.profileName(type, profile.profile())));
    if (profile.level() != 0) {
      fields.put("level", Profiles.levelName(type, profile.level()));
    }
    return fields;
  }

  private static void putIfLimited(
      Map<String, Object> fields, String name, CodecCapabilities.Range range) {
    if (range.upper() != Integer.MAX_VALUE) {
      fields.put(name, range(range));
    }
  }

  private static Map<String, Object> range(CodecCapabilities.Range range) {
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("min", range.lower()));
    fields.put("max", range.upper());
    return fields;
  }
}
