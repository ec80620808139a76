package dev.cordon.libav.codec;

import dev.cordon.libav.mapping.HdrStaticInfo;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.MediaFormat;
import java.util.Locale;

/** The filters that bring HDR pictures to BT.709, and back. */
public final class ToneMapping {
  /** Diffuse white in HDR (ITU-R BT.2408), which becomes nearly the top of SDR. */
  private static final int REFERENCE_WHITE_NITS = 203;

  private static final int USUAL_PEAK_NITS = 1000;
  private static final int BT2020 = 9;

  private ToneMapping() {}

  /** It scales first, since the rest is done in floating point. The result is planar RGB. */
  static String filters(MediaFormat source, int width, int height) {
    ColorAspects colors = ColorAspects.of(source);
    return String.format(
        Locale.ROOT,
        "scale=%d:%d:flags=bicubic,format=yuv444p16le,zscale=min=%d:pin=%d:tin=%d:rin=%s:t=linear:npl=%d:m=gbr:p=bt709,format=gbrpf32le,"
            + "%s,zscale=t=bt709,format=gbrp16le",
        width,
        height,
        orBt2020(colors.matrix()),
        orBt2020(colors.primaries()),
        colors.transfer(),
        colors.range() == ColorAspects.RANGE_FULL ? "full" : "limited",
        REFERENCE_WHITE_NITS,
        curve(source));
  }

  /** Returns the filters that bring RGBA of these colours to sRGB. */
  public static String toSrgb(ColorAspects colors, MediaFormat source) {
    return String.format(
        Locale.ROOT,
        "format=gbrap16le,zscale=min=gbr:pin=%d:tin=%d:rin=full:t=linear:npl=%d:m=gbr:p=bt709,format=gbrapf32le,%s,zscale=t=iec61966-2-1,format=gbrap16le",
        orBt2020(colors.primaries()),
        colors.transfer(),
        REFERENCE_WHITE_NITS,
        curve(source));
  }

  /**
   * Returns the filters that bring RGBA of sRGB to the colours of an HDR video, each before a
   * comma. Without them, white would be as bright as the display can be.
   */
  public static String fromSrgb(ColorAspects video) {
    return video.isHdr()
        ? String.format(
            Locale.ROOT,
            "format=gbrap16le,zscale=min=gbr:pin=bt709:tin=iec61966-2-1:rin=full:m=gbr:p=%d:t=%d:npl=%d,format=gbrap16le,",
            orBt2020(video.primaries()),
            video.transfer(),
            REFERENCE_WHITE_NITS)
        : "";
  }

  /** The Moebius curve leaves shadows and skin as they are, and squeezes only the highlights. */
  private static String curve(MediaFormat source) {
    int peakNits =
        Math.max(REFERENCE_WHITE_NITS + 1, HdrStaticInfo.peakNits(source).orElse(USUAL_PEAK_NITS));
    return String.format(
        Locale.ROOT, "tonemap=mobius:desat=0:peak=%.3f", (double) peakNits / REFERENCE_WHITE_NITS);
  }

  private static int orBt2020(int code) {
    return code == ColorAspects.UNSPECIFIED ? BT2020 : code;
  }
}
