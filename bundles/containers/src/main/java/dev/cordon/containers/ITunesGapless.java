package dev.cordon.containers;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The tag in which iTunes, and many encoders since, state a track's delay, padding and true length.
 */
record ITunesGapless(long delay, long padding, long length) {
  static final String TAG = "iTunSMPB";

  private static final Pattern FIELDS =
      Pattern.compile(
          "\\s*\\p{XDigit}+ (\\p{XDigit}{1,8}) (\\p{XDigit}{1,8}) 0*(\\p{XDigit}{1,10})\\b");

  static Optional<ITunesGapless> in(Map<String, String> tags) {
    Matcher fields = FIELDS.matcher(tags.getOrDefault(TAG, ""));
    return fields.lookingAt()
        ? Optional.of(
                new ITunesGapless(
                    Long.parseLong(fields.group(1), 16),
                    Long.parseLong(fields.group(2), 16),
                    Long.parseLong(fields.group(3), 16)))
            .filter(found -> found.length > 0)
        : Optional.empty();
  }

  long total() {
    return delay + length + padding;
  }

  String toTag() {
    return " 00000000 %08X %08X %016X".formatted(delay, padding, length) + " 00000000".repeat(8);
  }
}
