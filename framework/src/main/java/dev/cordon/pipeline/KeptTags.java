package dev.cordon.pipeline;

import dev.cordon.media.Contents;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Decides which of a file's tags a transcode carries over. */
final class KeptTags {
  /**
   * Where the file was made, which people share by accident; and facts of the old file's encoding.
   */
  private static final Pattern DROPPED =
      Pattern.compile(
          ".*(location|gps|xyz|xmp).*|major_brand|minor_version|compatible_brands|encoder|duration|itun.*|id3v2_priv.*",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private KeptTags() {}

  static Map<String, String> of(Contents source) {
    Map<String, String> kept = new LinkedHashMap<>(source.tags());
    kept.keySet().removeIf(name -> DROPPED.matcher(name).matches());
    return kept;
  }
}
