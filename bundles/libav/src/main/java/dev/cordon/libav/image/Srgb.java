package dev.cordon.libav.image;

import dev.cordon.libav.codec.ToneMapping;
import dev.cordon.media.Bytes;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.color.ProfileDataException;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Converts pictures to sRGB: by an ICC profile with the JDK's Little CMS, or by H.273's code points
 * with zimg.
 */
public final class Srgb {
  private static final ColorAspects SRGB = new ColorAspects(1, 13, 0, ColorAspects.RANGE_FULL);

  /** BT.2020, DCI-P3 and Display P3. Other primaries are close to those of sRGB. */
  private static final Set<Integer> WIDE_PRIMARIES = Set.of(9, 11, 12);

  private static final int COLOR_SPACE_OFFSET = 16;
  private static final int PROBE_LEVELS = 6;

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
      ICC_Profile source = ICC_Profile.getInstance(profile.toArray());
      if (source.getNumComponents() != bands) {
        return false;
      }
      ColorConvertOp conversion =
          new ColorConvertOp(
              new ICC_Profile[] {source, ICC_Profile.getInstance(ColorSpace.CS_sRGB)}, null);
      if (bands != 3 || !changesNothing(conversion)) {
        int type = picture.isDeep() ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE;
        for (int y = 0; y < picture.height(); y++) {
          picture.setSamples(y, converted(picture.samples(y), conversion, type, bands));
        }
      }
      return true;
    } catch (IllegalArgumentException | CMMException | ProfileDataException damaged) {
      return false;
    }
  }

  /** Most profiles are sRGB under some name, and rounding would only harm their pictures. */
  private static boolean changesNothing(ColorConvertOp conversion) {
    int[] cube =
        IntStream.range(0, PROBE_LEVELS * PROBE_LEVELS * PROBE_LEVELS)
            .flatMap(
                index ->
                    IntStream.of(
                        index, index / PROBE_LEVELS, index / PROBE_LEVELS / PROBE_LEVELS, 0))
            .map(level -> 25 + level % PROBE_LEVELS * 42)
            .toArray();
    int[] result = converted(cube.clone(), conversion, DataBuffer.TYPE_BYTE, 3);
    return IntStream.range(0, cube.length).allMatch(at -> Math.abs(cube[at] - result[at]) <= 1);
  }

  private static int[] converted(int[] samples, ColorConvertOp conversion, int type, int bands) {
    int width = samples.length / 4;
    int[] packed = new int[width * Math.max(bands, 3)];
    for (int x = 0; x < width; x++) {
      System.arraycopy(samples, 4 * x, packed, bands * x, bands);
    }
    WritableRaster from = Raster.createInterleavedRaster(type, width, 1, bands, null);
    from.setPixels(0, 0, width, 1, packed);
    conversion
        .filter(from, Raster.createInterleavedRaster(type, width, 1, 3, null))
        .getPixels(0, 0, width, 1, packed);
    for (int x = 0; x < width; x++) {
      System.arraycopy(packed, 3 * x, samples, 4 * x, 3);
    }
    return samples;
  }
}
