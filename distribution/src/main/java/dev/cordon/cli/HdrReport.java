package dev.cordon.cli;

import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Profiles;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes a track's HDR metadata, for a person and for a program. */
record HdrReport(MediaFormat format) {
  private static final int STATIC_INFO_BYTES = 25;
  private static final List<String> POINTS = List.of("red", "green", "blue", "white");

  /** Returns nothing for a track that is not HDR. */
  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (ColorAspects.of(format).isHdr()) {
      fields.put("transfer", ColorAspects.of(format).transfer() == 16 ? "PQ" : "HLG");
    }
    format
        .get(Keys.HDR_STATIC_INFO)
        .filter(info -> info.size() == STATIC_INFO_BYTES)
        .ifPresent(
            info -> {
              CharBuffer values =
                  info.asBuffer().position(1).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer();
              POINTS.forEach(
                  point ->
                      fields.put(point, List.of(values.get() / 50_000.0, values.get() / 50_000.0)));
              fields.put("maxLuminance", (int) values.get());
              fields.put("minLuminance", values.get() / 10_000.0);
              fields.put("maxCll", (int) values.get());
              fields.put("maxFall", (int) values.get());
            });
    if (format
        .get(Keys.PROFILE)
        .filter(profile -> Profiles.profileName(format.type(), profile).endsWith("hdr10-plus"))
        .isPresent()) {
      fields.put("hdr10Plus", true);
    }
    format
        .get(Keys.DOLBY_VISION_PROFILE)
        .ifPresent(
            profile ->
                fields.put(
                    "dolbyVision", profile + "." + format.get(Keys.DOLBY_VISION_COMPATIBILITY, 0)));
    return fields;
  }

  Optional<String> describe() {
    Map<String, Object> fields = fields();
    String parts =
        Stream.of(
                "transfer:%s",
                "maxLuminance:mastered at %s nits",
                "maxCll:MaxCLL %s",
                "maxFall:MaxFALL %s",
                "hdr10Plus:HDR10+",
                "dolbyVision:Dolby Vision %s")
            .map(part -> part.split(":", 2))
            .filter(part -> !fields.getOrDefault(part[0], 0).equals(0))
            .map(part -> part[1].replace("%s", String.valueOf(fields.get(part[0]))))
            .collect(Collectors.joining(", "));
    return fields.isEmpty() ? Optional.empty() : Optional.of("HDR (" + parts + ")");
  }
}
