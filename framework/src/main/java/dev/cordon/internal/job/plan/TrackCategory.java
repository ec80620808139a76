package dev.cordon.internal.job.plan;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.Locale;

/** What a track is to a transcode. */
public enum TrackCategory {
  /** An animated image counts as one. */
  VIDEO,
  AUDIO,
  SUBTITLES,
  COVER,
  /** Time codes, fonts, still images and the like. */
  DATA;

  public static TrackCategory of(MediaFormat track) {
    if (track.isVideo() || Animation.is(track)) {
      return VIDEO;
    }
    if (track.isAudio()) {
      return AUDIO;
    }
    if (track.type().startsWith("text/")) {
      return SUBTITLES;
    }
    return track.has(Keys.COVER_ART) ? COVER : DATA;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
