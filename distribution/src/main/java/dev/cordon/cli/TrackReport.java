package dev.cordon.cli;

import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Profiles;
import dev.cordon.media.Track;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes a track, for a person and for a program. */
final class TrackReport {
  private TrackReport() {}

  static Map<String, Object> fields(Track track) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("track", track.index());
    fields.put("type", track.format().type());
    Map<String, Object> entries =
        new TreeMap<>(
            track
                .format()
                .without(Keys.COVER_ART, Keys.ICC_PROFILE, Keys.EXIF)
                .without(bulky(track.format()))
                .asMap());
    // These pass between the built-in bundles, and may change with any release.
    entries.keySet().removeIf(name -> name.startsWith("engine."));
    fields.put("format", entries);
    Map<String, Object> hdr = new HdrReport(track.format()).fields();
    if (!hdr.isEmpty()) {
      fields.put("hdr", hdr);
    }
    return fields;
  }

  /** A ringtone's header is a whole bank of instruments. */
  private static Key<?>[] bulky(MediaFormat format) {
    return format.type().equals(MediaTypes.AUDIO_MIDI) ? new Key<?>[] {Keys.CSD_0} : new Key<?>[0];
  }

  static String describe(MediaFormat format) {
    String type = format.type();
    return Stream.of(
            Optional.of(type),
            format
                .get(Keys.PROFILE)
                .map(profile -> "profile " + Profiles.profileName(type, profile)),
            format.get(Keys.LEVEL).map(level -> "level " + Profiles.levelName(type, level)),
            format.get(Keys.WIDTH).map(width -> width + "x" + format.get(Keys.HEIGHT, 0)),
            format.get(Keys.COVER_ART).map(unused -> "cover art"),
            format.get(Keys.FRAME_COUNT).filter(count -> count > 1).map(count -> count + " frames"),
            format.get(Keys.HAS_ALPHA).filter(alpha -> alpha == 1).map(unused -> "alpha"),
            format.get(Keys.ICC_PROFILE).map(unused -> "ICC profile"),
            format.get(Keys.EXIF).map(unused -> "EXIF"),
            format.get(Keys.CODED_PIXEL_FORMAT),
            format.get(Keys.FRAME_RATE).map(rate -> Quantities.decimal(rate) + " fps"),
            format
                .get(Keys.ROTATION_DEGREES)
                .filter(degrees -> degrees != 0)
                .map(degrees -> "turned " + degrees + " degrees"),
            format.get(Keys.MIRRORED).map(unused -> "mirrored"),
            new HdrReport(format).describe(),
            format.get(Keys.CODED_SAMPLE_FORMAT),
            format.get(Keys.SAMPLE_RATE).map(rate -> rate + " Hz"),
            format
                .get(Keys.CHANNEL_COUNT)
                .map(count -> count == 1 ? "mono" : count == 2 ? "stereo" : count + " channels"),
            format.get(Keys.BITRATE).map(Quantities::bitsPerSecond),
            format.get(Keys.LANGUAGE))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(", "));
  }
}
