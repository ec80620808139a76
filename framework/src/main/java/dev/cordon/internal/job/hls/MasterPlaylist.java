package dev.cordon.internal.job.hls;

import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.internal.job.plan.TrackLabels;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the variants of HLS, and the audio and subtitles that go with them (RFC 8216, 4.3.4). */
record MasterPlaylist(List<MediaPlaylist> playlists, long targetSeconds) {
  /** The built-in bundles' key for an H.264 track's name by RFC 6381. */
  private static final Key<String> CODECS_NAME = new Key<>("engine.codecs-name", String.class);

  private static final int MAX_NAME_CHARACTERS = 100;
  private static final int AAC_LC = 2;

  /** Containers round their times, so a rate that is measured differs by this much. */
  private static final double RATE_TOLERANCE = 0.03;

  String toText() {
    List<MediaPlaylist> video = of(TrackCategory.VIDEO);
    List<MediaPlaylist> audio = of(TrackCategory.AUDIO);
    List<String> lines = new ArrayList<>(List.of("#EXTM3U", "#EXT-X-VERSION:3"));
    if (video.size() > 1) {
      lines.add("#EXT-X-INDEPENDENT-SEGMENTS");
    }
    lines.addAll(group(audio));
    lines.addAll(group(of(TrackCategory.SUBTITLES)));
    for (MediaPlaylist variant : video.isEmpty() ? defaultOf(audio).stream().toList() : video) {
      lines.add("#EXT-X-STREAM-INF:" + String.join(",", attributesOf(variant)));
      lines.add(variant.fileName());
    }
    return String.join("\n", lines) + "\n";
  }

  private List<MediaPlaylist> of(TrackCategory category) {
    return playlists.stream().filter(playlist -> playlist.category() == category).toList();
  }

  /** Audio always has one. Subtitles are off unless the input says otherwise. */
  private static Optional<MediaPlaylist> defaultOf(List<MediaPlaylist> group) {
    return group.stream()
        .filter(member -> member.tracks().getFirst().get(Keys.IS_DEFAULT, 0) == 1)
        .findFirst()
        .or(() -> group.stream().filter(member -> !member.isSubtitles()).findFirst());
  }

  private static List<String> group(List<MediaPlaylist> members) {
    Optional<MediaPlaylist> preferred = defaultOf(members);
    Set<String> names = new HashSet<>();
    // A player must be able to tell apart those that it may choose by itself.
    Set<MediaFormat> automatic = new HashSet<>();
    preferred.ifPresent(member -> automatic.add(traitsOf(member)));
    List<String> lines = new ArrayList<>();
    for (MediaPlaylist member : members) {
      MediaFormat track = member.tracks().getFirst();
      Optional<Locale> language = track.get(Keys.LANGUAGE).flatMap(LanguageTags::localeOf);
      String name = nameOf(track, language);
      for (int count = 2; !names.add(name); count++) {
        name = nameOf(track, language) + " " + count;
      }
      boolean isDefault = preferred.equals(Optional.of(member));
      List<String> attributes = new ArrayList<>();
      attributes.add("TYPE=" + member.category().name());
      attributes.add(quoted("GROUP-ID", member.category().label()));
      attributes.add(quoted("NAME", name));
      language.ifPresent(locale -> attributes.add(quoted("LANGUAGE", locale.toLanguageTag())));
      attributes.add("DEFAULT=" + (isDefault ? "YES" : "NO"));
      attributes.add("AUTOSELECT=" + (isDefault || automatic.add(traitsOf(member)) ? "YES" : "NO"));
      if (member.isSubtitles() && track.get(TrackLabels.IS_FORCED, 0) == 1) {
        attributes.add("FORCED=YES");
      }
      track
          .get(Keys.CHANNEL_COUNT)
          .ifPresent(count -> attributes.add(quoted("CHANNELS", count.toString())));
      attributes.add(quoted("URI", member.fileName()));
      lines.add("#EXT-X-MEDIA:" + String.join(",", attributes));
    }
    return lines;
  }

  private static MediaFormat traitsOf(MediaPlaylist member) {
    return member.tracks().getFirst().only(Keys.LANGUAGE, TrackLabels.IS_FORCED);
  }

  /** A quoted string has no escapes, so what would end it, or its line, is replaced. */
  private static String nameOf(MediaFormat track, Optional<Locale> language) {
    String title =
        track
            .get(TrackLabels.TITLE, "")
            .replace('"', '\'')
            .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
            .replace("{$", "{ $")
            .codePoints()
            .limit(MAX_NAME_CHARACTERS)
            .mapToObj(Character::toString)
            .collect(Collectors.joining())
            .strip();
    return title.isEmpty()
        ? language
            .map(locale -> locale.getDisplayName(Locale.ENGLISH))
            .orElse(track.isAudio() ? "Audio" : "Subtitles")
        : Normalizer.normalize(title, Normalizer.Form.NFC);
  }

  private List<String> attributesOf(MediaPlaylist variant) {
    MediaFormat lead = variant.tracks().getFirst();
    List<MediaPlaylist> audio = of(TrackCategory.AUDIO);
    List<String> attributes = new ArrayList<>();
    attributes.add("BANDWIDTH=" + largestSum(variant, each -> each.peakBitrate(targetSeconds)));
    attributes.add("AVERAGE-BANDWIDTH=" + largestSum(variant, MediaPlaylist::averageBitrate));
    List<Optional<String>> codecs =
        Stream.concat(Stream.of(variant), audio.stream())
            .flatMap(playlist -> playlist.tracks().stream())
            .map(MasterPlaylist::codecsName)
            .distinct()
            .toList();
    if (codecs.stream().allMatch(Optional::isPresent)) {
      attributes.add(
          quoted(
              "CODECS",
              codecs.stream().flatMap(Optional::stream).collect(Collectors.joining(","))));
    }
    if (lead.isVideo()) {
      attributes.add("RESOLUTION=" + lead.get(Keys.WIDTH, 0) + "x" + lead.get(Keys.HEIGHT, 0));
      attributes.add(String.format(Locale.ROOT, "FRAME-RATE=%.3f", frameRateOf(variant)));
    }
    for (TrackCategory category : List.of(TrackCategory.AUDIO, TrackCategory.SUBTITLES)) {
      if (!of(category).isEmpty()) {
        attributes.add(quoted(category.name(), category.label()));
      }
    }
    return attributes;
  }

  /** Returns the most that a player may load at once, with any audio and any subtitles. */
  private long largestSum(MediaPlaylist variant, ToLongFunction<MediaPlaylist> bitrate) {
    return (variant.category() == TrackCategory.VIDEO ? bitrate.applyAsLong(variant) : 0)
        + Stream.of(TrackCategory.AUDIO, TrackCategory.SUBTITLES)
            .mapToLong(category -> of(category).stream().mapToLong(bitrate).max().orElse(0))
            .sum();
  }

  /** Returns the highest rate of any segment, which is the stated one unless the rate varies. */
  private static double frameRateOf(MediaPlaylist variant) {
    double stated = variant.tracks().getFirst().get(Keys.FRAME_RATE, 0.0);
    double measured =
        variant.segments().stream()
            .mapToDouble(MediaPlaylist.Segment::framesPerSecond)
            .reduce(0, Math::max);
    return measured == 0 || Math.abs(measured - stated) <= RATE_TOLERANCE * stated
        ? stated
        : measured;
  }

  private static Optional<String> codecsName(MediaFormat track) {
    return switch (track.type()) {
      case MediaTypes.AUDIO_AAC -> Optional.of("mp4a.40." + track.get(Keys.PROFILE, AAC_LC));
      case MediaTypes.AUDIO_MP3 -> Optional.of("mp4a.40.34");
      case MediaTypes.AUDIO_AC3 -> Optional.of("ac-3");
      case MediaTypes.AUDIO_EAC3 -> Optional.of("ec-3");
      default -> track.get(CODECS_NAME).filter(name -> name.matches("avc1\\.\\p{XDigit}{6}"));
    };
  }

  private static String quoted(String attribute, String value) {
    return attribute + "=\"" + value + "\"";
  }
}
