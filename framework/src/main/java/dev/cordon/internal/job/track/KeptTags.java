package dev.cordon.internal.job.track;

import dev.cordon.media.Contents;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Decides which of a file's tags a transcode carries over. */
final class KeptTags {
  /** Where the file was made, which people share by accident. */
  private static final Pattern LOCATION = Pattern.compile("(?is).*(location|gps|xyz|xmp).*");

  /** Facts of the old file's encoding. */
  private static final Pattern STALE =
      Pattern.compile(
          "(?is)major_brand|minor_version|compatible_brands|encoder|duration|itun.*|id3v2_priv.*");

  private static final String APPLES_LOCATION = "com.apple.quicktime.location.ISO6709";

  private KeptTags() {}

  static Map<String, String> of(Contents source, boolean withLocation) {
    Map<String, String> kept = new LinkedHashMap<>(source.tags());
    kept.keySet()
        .removeIf(
            name ->
                STALE.matcher(name).matches()
                    || (!withLocation && LOCATION.matcher(name).matches()));
    if (kept.containsKey(APPLES_LOCATION)) {
      // Only under this name does it reach an MP4 file.
      kept.putIfAbsent("location", kept.get(APPLES_LOCATION));
    }
    return kept;
  }
}
