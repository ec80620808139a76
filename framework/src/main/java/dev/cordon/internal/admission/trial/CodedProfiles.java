package dev.cordon.internal.admission.trial;

import dev.cordon.CodecCapabilities;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Profiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds the profile and the level in a bitstream against those that its encoder states. */
final class CodedProfiles {
  /** Containers that keep no profile of their own, so that a reader finds the bitstream's. */
  private static final Map<String, String> BARE_CONTAINERS =
      Map.of(
          MediaTypes.VIDEO_AVC, "h264",
          MediaTypes.VIDEO_HEVC, "hevc",
          MediaTypes.VIDEO_AV1, "av1",
          MediaTypes.VIDEO_VP9, "ivf",
          MediaTypes.VIDEO_MPEG2, "mpeg2-video",
          MediaTypes.VIDEO_MPEG4, "mpeg4-video",
          MediaTypes.AUDIO_AAC, "matroska");

  /** The bitstreams of the other types have no level. */
  private static final List<String> WITH_LEVELS =
      List.of(
          MediaTypes.VIDEO_AVC,
          MediaTypes.VIDEO_HEVC,
          MediaTypes.VIDEO_AV1,
          MediaTypes.VIDEO_MPEG2,
          MediaTypes.VIDEO_MPEG4);

  /** Every small stream of a trial fits this level of H.264, HEVC and AV1. */
  private static final String MODEST_LEVEL = "3.1";

  private CodedProfiles() {}

  static Optional<String> containerFor(String type) {
    return Optional.ofNullable(BARE_CONTAINERS.get(type));
  }

  static boolean hasLevel(String type) {
    return WITH_LEVELS.contains(type);
  }

  /**
   * Returns the profile that a reader reports for a stream of one. HDR is only metadata, and
   * Baseline streams are as a rule Constrained Baseline, which is a subset.
   */
  static int codedAs(String type, int profile) {
    String name = Profiles.profileName(type, profile).replaceFirst("-hdr.*", "");
    return Profiles.profile(
            type,
            type.equals(MediaTypes.VIDEO_AVC) && name.equals("baseline")
                ? "constrained-baseline"
                : name.replace("constrained-high", "high"))
        .orElse(profile);
  }

  /** Returns whether some streams that are {@link #codedAs} a profile are beyond it. */
  static boolean isNarrowerThanCoded(String type, int profile) {
    return Profiles.profileName(type, profile).equals("constrained-high");
  }

  static boolean isDeep(String type, int profile) {
    return Profiles.profileName(type, profile).matches(".*-10.*|[23](-.*)?");
  }

  /** Returns a level below the highest, which an encoder that ignores the request would exceed. */
  static Optional<Integer> modestLevel(String type, CodecCapabilities.ProfileLevel claim) {
    return Profiles.level(type, MODEST_LEVEL)
        .filter(level -> hasLevel(type) && (claim.level() == 0 || level <= claim.level()));
  }

  /**
   * Says how a bitstream differs from what was asked for, and from what its encoder says of it.
   *
   * @param claims the descriptor's profiles
   * @param stated the encoder's output format
   * @param read what an extractor found in the bitstream
   */
  static Optional<String> faultIn(
      List<CodecCapabilities.ProfileLevel> claims,
      MediaFormat wanted,
      MediaFormat stated,
      MediaFormat read) {
    return faultInProfile("the profile that was asked for is ", wanted, read)
        .or(() -> faultInProfile("its output format states ", stated, read))
        .or(() -> faultInLevel(claims, wanted, stated, read));
  }

  private static Optional<String> faultInProfile(
      String source, MediaFormat said, MediaFormat read) {
    String type = said.type();
    Optional<Integer> found = read.get(Keys.PROFILE);
    return said.get(Keys.PROFILE)
        .filter(
            profile ->
                found.filter(given -> codedAs(type, given) == codedAs(type, profile)).isEmpty())
        .map(
            profile ->
                "its bitstream has "
                    + found
                        .map(given -> "the profile " + Profiles.profileName(type, given))
                        .orElse("a profile that Android has no name for")
                    + ", and "
                    + source
                    + Profiles.profileName(type, profile));
  }

  private static Optional<String> faultInLevel(
      List<CodecCapabilities.ProfileLevel> claims,
      MediaFormat wanted,
      MediaFormat stated,
      MediaFormat read) {
    String type = wanted.type();
    if (!hasLevel(type) || !read.has(Keys.LEVEL)) {
      return Optional.empty();
    }
    int level = read.require(Keys.LEVEL);
    String subject = "its bitstream has the level " + Profiles.levelName(type, level) + ", ";
    if (level > wanted.get(Keys.LEVEL, level)) {
      return Optional.of(
          subject + "and " + levelName(type, wanted.require(Keys.LEVEL)) + " was asked for");
    }
    if (!levelName(type, level).equals(levelName(type, stated.get(Keys.LEVEL, level)))) {
      return Optional.of(
          subject + "and its output format states " + levelName(type, stated.require(Keys.LEVEL)));
    }
    Optional<Integer> needed =
        LevelLimits.lowestFor(type, TrialFormats.pixelsOf(wanted)).filter(least -> level < least);
    if (needed.isPresent()) {
      return Optional.of(subject + "and frames of that size need " + levelName(type, needed.get()));
    }
    // Only a stream in a chosen profile is small. The others may be beyond any level.
    int profile = codedAs(type, wanted.get(Keys.PROFILE, -1));
    return claims.stream()
        .filter(claim -> codedAs(type, claim.profile()) == profile)
        .map(claim -> claim.level() == 0 ? level : claim.level())
        .max(Integer::compare)
        .filter(highest -> level > highest)
        .map(highest -> subject + "and it claims at most " + levelName(type, highest));
  }

  /** A reader doesn't tell HEVC's tier. */
  private static String levelName(String type, int level) {
    String name = Profiles.levelName(type, level);
    return type.equals(MediaTypes.VIDEO_HEVC) ? name.replace("-high", "") : name;
  }
}
