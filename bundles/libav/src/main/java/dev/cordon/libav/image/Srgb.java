package dev.cordon.libav.image;

import dev.cordon.libav.codec.ToneMapping;
import dev.cordon.media.Bytes;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.awt.color.CMMException;
import java.awt.color.ProfileDataException;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Converts pictures to sRGB: by an ICC profile with the JDK's Little CMS, or by H.273's code points
 * with zimg.
 */
public final class Srgb {
  private static final ColorAspects SRGB = new ColorAspects(1, 13, 0, ColorAspects.RANGE_FULL);

  /** BT.2020, DCI-P3 and Display P3. Other primaries are close to those of sRGB. */
  private static final Set<Integer> WIDE_PRIMARIES = Set.of(9, 11, 12);

  private static final int COLOR_SPACE_OFFSET = 16;

  private Srgb() {}

  /**
   * Returns what a profile's header says that it is for, such as {@code RGB}, {@code GRAY} or
   * {@code CMYK}.
   */
  static String spaceOf(Bytes profile) {
    return FileBytes.text(profile.asBuffer(), COLOR_SPACE_OFFSET, 4).strip();
  }

  /** Converts RGBA that is of an image. */
  static void convert(Picture picture, MediaFormat image, Consumer<String> warn) {
    ColorAspects colors = picture.colors();
    boolean deep = picture.isDeep();
    if (colors.isHdr()) {
      picture.toRgba(true);
      picture.filter(ToneMapping.toSrgb(colors, image));
    } else if (image.has(Keys.ICC_PROFILE)) {
      Bytes profile = image.require(Keys.ICC_PROFILE);
      // A profile for grey would take the colour out of any other picture.
      int bands = spaceOf(profile).equals("GRAY") && isGrey(picture) ? 1 : 3;
      if (!byProfile(picture, profile, bands)) {
        warn.accept("its ICC profile can't be used, so its colours are taken to be sRGB");
      }
    } else if (WIDE_PRIMARIES.contains(colors.primaries())) {
      picture.toRgba(true);
      picture.filter(
          "format=gbrap16le,zscale=min=gbr:rin=full:pin="
              + colors.primaries()
              + ":tin=iec61966-2-1:m=gbr:p=bt709:t=iec61966-2-1,format=gbrap16le");
    }
    picture.toRgba(deep);
    picture.setColors(SRGB);
  }

  private static boolean isGrey(Picture picture) {
    // Scaling and lossy coding leave a trace of colour.
    int trace = picture.fullScale() / 32;
    for (int y = 0; y < picture.height(); y++) {
      int[] row = picture.samples(y);
      for (int at = 0; at < row.length; at += 4) {
        if (Math.abs(row[at] - row[at + 1]) > trace || Math.abs(row[at] - row[at + 2]) > trace) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Takes the first {@code bands} samples of each pixel as a profile's, and puts sRGB in the first
   * three.
   *
   * @return false if the profile is damaged, or has another number of bands
   */
  public static boolean byProfile(Picture picture, Bytes profile, int bands) {
    try {
      ProfileConversion.of(profile, bands).applyTo(picture);
      return true;
    } catch (IllegalArgumentException | CMMException | ProfileDataException damaged) {
      return false;
    }
  }
}
