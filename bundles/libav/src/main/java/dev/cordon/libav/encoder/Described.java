package dev.cordon.libav.encoder;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Profiles;

/** A stream's profile and level, by their names. */
public final class Described {
  private Described() {}

  public static MediaFormat as(String type, String profile, String level) {
    MediaFormat format =
        MediaFormat.EMPTY.with(Keys.PROFILE, Profiles.profile(type, profile).orElseThrow());
    return Profiles.level(type, level).map(code -> format.with(Keys.LEVEL, code)).orElse(format);
  }
}
