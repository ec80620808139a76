package dev.cordon.conformance.lab;

import static dev.cordon.media.MediaTypes.VIDEO_AVC;
import static dev.cordon.media.MediaTypes.VIDEO_H263;
import static dev.cordon.media.MediaTypes.VIDEO_HEVC;
import static dev.cordon.media.MediaTypes.VIDEO_VP9;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Profiles;
import java.util.Map;
import java.util.Optional;

/**
 * The profile and level that an encoder's bitstream really has, beside those that it states.
 *
 * @param stated the encoder's output format
 * @param read what a worker finds in the bitstream
 */
public record CodedProfile(MediaFormat stated, MediaFormat read) {
  /** These have no field for a profile or a level, so those can only come from the bitstream. */
  private static final Map<String, String> BARE_CONTAINERS =
      Map.of(VIDEO_AVC, "h264", VIDEO_HEVC, "hevc", VIDEO_VP9, "ivf");

  /**
   * The lowest level that holds each column of the tables in CDD 5.2, by the column's height. The
   * limits are in annex A of H.264 and of H.265, annex X of H.263, and WebM's levels of VP9.
   */
  private static final Map<String, Map<Integer, String>> LOWEST_LEVELS =
      Map.of(
          VIDEO_H263, Map.of(144, "20"),
          VIDEO_AVC, Map.of(240, "1.2", 480, "3", 720, "3.1", 1080, "4"),
          VIDEO_HEVC, Map.of(480, "3", 720, "3.1", 1080, "4", 2160, "5"),
          VIDEO_VP9, Map.of(480, "3", 720, "3.1", 1080, "4", 2160, "5"));

  /** Has workers write an encoder's output as a bare stream, and read its headers from there. */
  public static CodedProfile of(Lab lab, Sample encoded) {
    MediaFormat stated = encoded.format();
    String container = BARE_CONTAINERS.get(stated.type());
    if (container == null) {
      return new CodedProfile(stated, MediaFormat.EMPTY);
    }
    Sample unlabelled =
        new Sample(
            encoded.name(),
            stated.without(Keys.PROFILE, Keys.LEVEL),
            encoded.packets(),
            encoded.judge());
    try {
      MediaFormat read = lab.through(container, unlabelled).format();
      WrongOutputException.unless(
          read.has(Keys.PROFILE) && (read.has(Keys.LEVEL) || stated.type().equals(VIDEO_VP9)),
          "its bitstream has no known profile and level");
      return new CodedProfile(stated, read);
    } catch (MediaException e) {
      throw new WrongOutputException("its bitstream can't be read: " + e.getMessage());
    }
  }

  /**
   * Says what was found. It throws a {@link WrongOutputException} if that is not what the cell asks
   * for, not what the encoder states, or too low a level for the cell.
   */
  public String verdict(TableCell cell) {
    Optional<String> statedProfile = profileOf(stated);
    Optional<String> statedLevel = levelOf(stated);
    String words = words();
    profileOf(read)
        .or(() -> statedProfile)
        .ifPresent(
            profile -> {
              WrongOutputException.unless(
                  cell.profile().isEmpty() || isKindOf(profile, cell.profile()),
                  words + ", and profile " + cell.profile() + " was asked for");
              WrongOutputException.unless(
                  isKindOf(profile, statedProfile.orElse(profile))
                      // The reader doesn't tell Constrained High from High.
                      || (profile.equals("high")
                          && statedProfile.equals(Optional.of("constrained-high"))),
                  words + ", but it states profile " + statedProfile.orElse(""));
            });
    levelOf(read)
        .or(() -> statedLevel)
        .ifPresent(
            level -> {
              WrongOutputException.unless(
                  cell.level().isEmpty() || code(level) <= code(cell.level()),
                  words + ", and level " + cell.level() + " was asked for");
              WrongOutputException.unless(
                  level.equals(statedLevel.orElse(level)),
                  words + ", but it states level " + statedLevel.orElse(""));
              String lowest =
                  LOWEST_LEVELS
                      .getOrDefault(cell.type(), Map.of())
                      .getOrDefault(cell.height(), level);
              WrongOutputException.unless(
                  code(level) >= code(lowest),
                  words + ", but this size and frame rate need level " + lowest);
            });
    return words;
  }

  private String words() {
    String level = levelOf(stated).map(name -> "level " + name).orElse("no level");
    return profileOf(read)
        .map(
            profile ->
                "its bitstream says profile "
                    + profile
                    + levelOf(read)
                        .map(name -> " at level " + name)
                        .orElse(", and the encoder alone states " + level))
        .orElse(
            "the encoder alone states "
                + profileOf(stated).map(name -> "profile " + name).orElse("no profile")
                + " and "
                + level);
  }

  private static boolean isKindOf(String profile, String wider) {
    return profile.equals(wider) || profile.equals("constrained-" + wider);
  }

  private Optional<String> profileOf(MediaFormat format) {
    return format.get(Keys.PROFILE).map(code -> Profiles.profileName(stated.type(), code));
  }

  /** The reader doesn't tell HEVC's tier. */
  private Optional<String> levelOf(MediaFormat format) {
    return format
        .get(Keys.LEVEL)
        .map(code -> Profiles.levelName(stated.type(), code).replace("-high", ""));
  }

  private int code(String level) {
    return Profiles.level(stated.type(), level)
        .orElseThrow(() -> new WrongOutputException("it states the unknown level " + level));
  }
}
