package dev.cordon.dropin;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A format, under the names that ImageIO's users know.
 *
 * @param signature a regular expression for its first bytes, which only chooses the provider
 */
record ImageKind(List<String> names, List<String> suffixes, List<String> types, Pattern signature) {
  static final ImageKind JPEG = of("JPEG jpeg JPG jpg", "jpg jpeg", "image/jpeg", "\\xFF\\xD8");
  static final ImageKind PNG =
      of("png PNG", "png", "image/png image/x-png", "\\x89PNG\\r\\n\\x1A\\n");
  static final ImageKind GIF = of("gif GIF", "gif", "image/gif", "GIF8[79]a");
  static final ImageKind BMP = of("bmp BMP", "bmp", "image/bmp", "(BA.{12})?BM");
  static final ImageKind TIFF =
      of("tif TIF tiff TIFF", "tif tiff", "image/tiff", "II\\*\\x00|MM\\x00\\*");
  static final ImageKind WBMP = of("wbmp WBMP", "wbmp", "image/vnd.wap.wbmp", "\\x00\\x00");
  static final ImageKind WEBP = of("webp WEBP WebP", "webp", "image/webp", "RIFF.{4}WEBP");
  static final ImageKind HEIF =
      of(
          "heif HEIF heic HEIC avif AVIF",
          "heic heif avif",
          "image/heic image/heif image/avif",
          ".{4}ftyp(hei[cxms]|hev[cxms]|mif[123]|msf1|avi[fs])");
  static final ImageKind RAW =
      of(
          "raw RAW",
          "arw cr2 cr3 dng nef nrw orf pef raf rw2 srw",
          "image/x-adobe-dng",
          "II\\*\\x00|MM\\x00\\*|IIR[OS]|MMOR|IIU\\x00|FUJIFILMCCD-RAW|.{4}ftypcrx ");

  private static ImageKind of(String names, String suffixes, String types, String signature) {
    return new ImageKind(
        List.of(names.split(" ", -1)),
        List.of(suffixes.split(" ", -1)),
        List.of(types.split(" ", -1)),
        Pattern.compile(signature, Pattern.DOTALL));
  }

  /**
   * The JDK leaves these as they are stored, and its users turn them by their EXIF data. Turning
   * them here would do it twice.
   */
  boolean staysAsStored() {
    return equals(JPEG) || equals(PNG) || equals(TIFF);
  }

  /** Returns whether the JDK has a reader for it. */
  boolean isKnownToTheJdk() {
    return List.of(JPEG, PNG, GIF, BMP, TIFF, WBMP).contains(this);
  }

  /** Returns the name under which both Cordon and the JDK know a format that they share. */
  String container() {
    return suffixes.getLast();
  }
}
