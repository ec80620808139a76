package dev.cordon.containers;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Spells the common tags in lower case, as most containers do. Ogg, FLAC and Matroska use capitals.
 */
final class TagNames {
  private static final Set<String> COMMON =
      Set.of(
          "title",
          "artist",
          "album",
          "album_artist",
          "composer",
          "performer",
          "genre",
          "date",
          "comment",
          "copyright",
          "lyrics",
          "track",
          "disc",
          "encoder");

  private TagNames() {}

  static Map<String, String> unified(Map<String, String> tags) {
    Map<String, String> unified = new LinkedHashMap<>();
    tags.forEach(
        (name, value) -> {
          String lower = name.toLowerCase(Locale.ROOT);
          unified.put(COMMON.contains(lower) ? lower : name, value);
        });
    return unified;
  }
}
