package dev.cordon.console;

import dev.cordon.CodecCapabilities;
import dev.cordon.MediaCodecInfo;
import dev.cordon.PerformancePoint;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A codec, as the page shows it. */
final class CodecView {
  private CodecView() {}

  static Map<String, Object> of(MediaCodecInfo codec) {
    return Map.ofEntries(
        Map.entry("name", codec.name()),
        Map.entry("aliases", codec.aliases()),
        Map.entry("encoder", codec.isEncoder()),
        Map.entry("vendor", codec.isVendor()),
        Map.entry("softwareOnly", codec.isSoftwareOnly()),
        Map.entry("hardwareAccelerated", codec.isHardwareAccelerated()),
        Map.entry("builtIn", codec.isBuiltIn()),
        Map.entry("reason", codec.whyUnavailable().orElse("")),
        Map.entry("bundle", codec.bundleName() + " " + codec.bundleVersion()),
        Map.entry("rank", codec.rank()),
        Map.entry(
            "types",
            codec.types().stream().map(type -> of(type, codec.capabilities(type))).toList()));
  }

  private static Map<String, Object> of(String type, CodecCapabilities can) {
    Map<String, String> limits = new LinkedHashMap<>();
    limits.put(
        "Profiles",
        joined(
            can.profileLevels(),
            profile ->
                Profiles.profileName(type, profile.profile())
                    + (profile.level() == 0
                        ? ""
                        : " to level " + Profiles.levelName(type, profile.level()))));
    if (type.startsWith("audio/")) {
      limits.put("Sample rates, Hz", joined(can.sampleRates(), CodecView::text));
      limits.put("Channels", text(new CodecCapabilities.Range(1, can.maxChannelCount())));
    } else {
      limits.put("Width", text(can.widths()));
      limits.put("Height", text(can.heights()));
      limits.put("Alignment", can.widthAlignment() + "x" + can.heightAlignment());
      limits.put("Frame rate", text(can.frameRates()));
      limits.put("Pixel formats", joined(can.pixelFormats(), PixelFormat::label));
    }
    limits.put("Bits a second", text(can.bitrates()));
    limits.put("Bitrate modes", joined(can.bitrateModes(), BitrateMode::name));
    limits.put("Features", String.join(", ", can.features()));
    limits.put("Performance points", joined(can.performancePoints(), PerformancePoint::toString));
    limits.values().removeIf(String::isEmpty);
    return Map.of(
        "type", type,
        "limits", limits,
        "rates",
            can.measuredFrameRates().entrySet().stream()
                .map(
                    rate ->
                        Map.of(
                            "size",
                            rate.getKey(),
                            "min",
                            rate.getValue().lower(),
                            "max",
                            rate.getValue().upper()))
                .toList());
  }

  private static String text(CodecCapabilities.Range range) {
    return range.upper() == Integer.MAX_VALUE ? "" : range.toString().replace("-", " to ");
  }

  private static <T> String joined(List<T> values, Function<T, String> text) {
    return values.stream().map(text).collect(Collectors.joining(", "));
  }
}
