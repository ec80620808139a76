package dev.cordon.containers;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.libav.mapping.TrackKeys;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.HashMap;
import java.util.Map;

/** What a player chooses a track by: its language, its title and its flags. */
final class TrackLabels {
  private static final int ROLES =
      AvConstants.AV_DISPOSITION_COMMENT
          | AvConstants.AV_DISPOSITION_HEARING_IMPAIRED
          | AvConstants.AV_DISPOSITION_VISUAL_IMPAIRED;

  private TrackLabels() {}

  static MediaFormat read(long stream) {
    Map<String, String> tags = TagNames.unified(AvOptions.read(Field.STREAM_METADATA.get(stream)));
    String language = tags.getOrDefault("language", "und");
    // MP4 calls it a name.
    String title = tags.getOrDefault("title", tags.getOrDefault("name", ""));
    int flags = Field.STREAM_DISPOSITION.getInt(stream);
    MediaFormat labels = MediaFormat.EMPTY;
    labels = language.equals("und") ? labels : labels.with(Keys.LANGUAGE, language);
    labels = title.isEmpty() ? labels : labels.with(TrackKeys.TITLE, title);
    labels =
        CodecParameters.withPositive(
            labels, Keys.IS_DEFAULT, flags & AvConstants.AV_DISPOSITION_DEFAULT);
    labels =
        CodecParameters.withPositive(
            labels, TrackKeys.IS_FORCED, Integer.signum(flags & AvConstants.AV_DISPOSITION_FORCED));
    return CodecParameters.withPositive(labels, TrackKeys.ROLES, flags & ROLES);
  }

  static void write(long stream, MediaFormat track) {
    Map<String, String> tags = new HashMap<>();
    track.get(Keys.LANGUAGE).ifPresent(language -> tags.put("language", language));
    track.get(TrackKeys.TITLE).ifPresent(title -> tags.put("title", title));
    AvOptions.write(Field.STREAM_METADATA.in(stream), tags);
    Field.STREAM_DISPOSITION.setInt(
        stream,
        (track.get(Keys.IS_DEFAULT, 0) == 1 ? AvConstants.AV_DISPOSITION_DEFAULT : 0)
            | (track.get(TrackKeys.IS_FORCED, 0) == 1 ? AvConstants.AV_DISPOSITION_FORCED : 0)
            | (track.get(TrackKeys.ROLES, 0) & ROLES));
  }
}
