package dev.cordon.libav.encoder;

import dev.cordon.libav.mapping.HevcUnits;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.util.Optional;

/** A stream's profile and level, by their names. */
public final class Described {
  private Described() {}

  public static MediaFormat as(String type, String profile, String level) {
    MediaFormat format =
        MediaFormat.EMPTY.with(Keys.PROFILE, Profiles.profile(type, profile).orElseThrow());
    return Profiles.level(type, level).map(code -> format.with(Keys.LEVEL, code)).orElse(format);
  }

  /** Describes the H.264, HEVC or AV1 that an encoder makes, with the level in its headers. */
  public static MediaFormat byHeaders(MediaFormat wanted, MediaFormat made) {
    boolean deep =
        PixelFormat.labelled(wanted.require(Keys.CODED_PIXEL_FORMAT)).bitDepth() > Byte.SIZE;
    Optional<Bytes> headers = made.get(Keys.CSD_0);
    return switch (wanted.type()) {
      // A start code, the header, the profile and its constraints come before the level.
      case MediaTypes.VIDEO_AVC ->
          as(
              wanted.type(),
              avcProfile(wanted),
              headers
                  .map(set -> set.asBuffer().get(7))
                  .map(level -> level == 9 ? "1b" : level / 10 + "." + level % 10)
                  .orElse(""));
      case MediaTypes.VIDEO_HEVC ->
          as(wanted.type(), deep ? "main-10" : "main", headers.map(HevcUnits::levelOf).orElse(""));
      default -> as(wanted.type(), deep ? "main-10" : "main-8", "");
    };
  }

  /** Returns the name of the H.264 profile that is made for a format. */
  public static String avcProfile(MediaFormat format) {
    String profile =
        format
            .get(Keys.PROFILE)
            .map(code -> Profiles.profileName(MediaTypes.VIDEO_AVC, code))
            .orElse("high");
    return profile.equals("baseline") ? "constrained-baseline" : profile;
  }

  /** A deep profile of HEVC or AV1 implies deep pictures, unless the format names others. */
  public static MediaFormat withDepth(MediaFormat format) {
    boolean deep =
        format
            .get(Keys.PROFILE)
            .filter(profile -> Profiles.profileName(format.type(), profile).startsWith("main-10"))
            .isPresent();
    return deep && !format.has(Keys.CODED_PIXEL_FORMAT)
        ? format.with(Keys.CODED_PIXEL_FORMAT, PixelFormat.I420P10.label())
        : format;
  }
}
