package dev.cordon.libav.mapping;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** What kind of samples an {@code AVPixelFormat} has, as its name tells. */
public record PixelFamily(boolean isRgb, boolean hasAlpha, boolean isDeep) {
  private static final Pattern RGB = Pattern.compile("rgb|bgr|gbr|pal8|bayer|mono");

  /**
   * Not {@code bgra}: Windows' formats leave its fourth byte at any value, and players ignore it.
   */
  private static final Pattern ALPHA = Pattern.compile("^(yuva|ya\\d|gbrap|rgba|argb|ayuv|vuya)");

  private static final Pattern DEEP = Pattern.compile("(p9|1[0246]|32|48|64)[lb]e$");

  private static final Map<Integer, PixelFamily> BY_CODE = new ConcurrentHashMap<>();

  public static PixelFamily of(int code) {
    return BY_CODE.computeIfAbsent(code, PixelFamily::byName);
  }

  public static PixelFamily of(PixelFormat pixels) {
    return of(PixelFormats.code(pixels));
  }

  /** Returns whether a decoder's track has alpha, and its frames are to have it too. */
  public static boolean asksForAlpha(MediaFormat format) {
    return format.get(Keys.HAS_ALPHA, 0) == 1
        && PixelFormat.requestedBy(format)
            .filter(pixels -> pixels == PixelFormat.RGBA || pixels == PixelFormat.RGBA16)
            .isPresent();
  }

  private static PixelFamily byName(int code) {
    String name = Memory.text(Av.AV_GET_PIX_FMT_NAME.call(code));
    return new PixelFamily(
        RGB.matcher(name).find(), ALPHA.matcher(name).find(), DEEP.matcher(name).find());
  }

  /** Returns the layout of Cordon's that loses none of such a picture's colour. */
  public PixelFormat widest() {
    if (!isRgb) {
      return PixelFormat.I444P12;
    }
    return isDeep ? PixelFormat.GBRP12 : PixelFormat.GBR;
  }
}
