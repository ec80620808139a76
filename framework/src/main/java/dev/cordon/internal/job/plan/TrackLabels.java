package dev.cordon.internal.job.plan;

import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;

/** What a player chooses a track by. The keys here are those of the built-in containers. */
public final class TrackLabels {
  public static final Key<String> TITLE = new Key<>("engine.title", String.class);
  public static final Key<Integer> IS_FORCED = new Key<>("engine.is-forced", Integer.class);
  private static final Key<Integer> ROLES = new Key<>("engine.roles", Integer.class);

  private TrackLabels() {}

  /** Only among tracks that the caller chose is there more to tell than the language. */
  public static MediaFormat of(MediaFormat track, TranscodeRequest request) {
    return request.choosesTracks()
        ? track.only(Keys.LANGUAGE, Keys.IS_DEFAULT, TITLE, IS_FORCED, ROLES)
        : track.only(Keys.LANGUAGE);
  }

  public static MediaFormat withoutTitleAndRoles(MediaFormat track) {
    return track.without(TITLE, IS_FORCED, ROLES);
  }
}
