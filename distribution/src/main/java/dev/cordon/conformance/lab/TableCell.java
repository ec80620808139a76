package dev.cordon.conformance.lab;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Profiles;

/**
 * One column of the CDD's tables of video.
 *
 * @param profile its name, or empty for any
 * @param level likewise
 */
public record TableCell(
    String type, int width, int height, int fps, int kilobits, String profile, String level) {
  public TableCell(String type, int width, int height, int fps, int kilobits) {
    this(type, width, height, fps, kilobits, "", "");
  }

  public TableCell in(String profileName, String levelName) {
    return new TableCell(type, width, height, fps, kilobits, profileName, levelName);
  }

  public int bitrate() {
    return kilobits * 1000;
  }

  /** Returns an encoder's format, with a key frame each second. */
  public MediaFormat format() {
    MediaFormat format =
        MediaFormat.video(type, width, height)
            .with(Keys.FRAME_RATE, (double) fps)
            .with(Keys.BITRATE, bitrate())
            .with(Keys.I_FRAME_INTERVAL_S, 1.0);
    format =
        profile.isEmpty()
            ? format
            : format.with(Keys.PROFILE, Profiles.profile(type, profile).orElseThrow());
    return level.isEmpty()
        ? format
        : format.with(Keys.LEVEL, Profiles.level(type, level).orElseThrow());
  }

  @Override
  public String toString() {
    return width
        + "x"
        + height
        + "@"
        + fps
        + " "
        + kilobits
        + " kbps"
        + (profile.isEmpty() ? "" : " " + (profile.length() == 1 ? "profile " : "") + profile)
        + (level.isEmpty() ? "" : " L" + level);
  }
}
