package dev.cordon.dropin;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.Set;
import javax.imageio.ImageWriteParam;

/** The choices of a writer. WebP has the compression types {@code Lossy} and {@code Lossless}. */
final class WriteSettings extends ImageWriteParam {
  private static final String LOSSLESS = "Lossless";

  /** That of the JDK's JPEG writer, so that files keep their size. */
  private static final float DEFAULT_QUALITY = 0.75f;

  WriteSettings(ImageKind kind) {
    canWriteCompressed = true;
    canWriteProgressive = kind.equals(ImageKind.JPEG);
    compressionTypes =
        kind.equals(ImageKind.WEBP)
            ? new String[] {"Lossy", LOSSLESS}
            : new String[] {kind.equals(ImageKind.JPEG) ? "JPEG" : "Deflate"};
  }

  /** Code that sets a quality seldom names a type first. */
  @Override
  public void unsetCompression() {
    super.unsetCompression();
    compressionType = compressionTypes[0];
    compressionQuality = DEFAULT_QUALITY;
  }

  @Override
  public boolean isCompressionLossless() {
    return super.isCompressionLossless() && Set.of(LOSSLESS, "Deflate").contains(compressionType);
  }

  /** Returns what any writer's parameters ask of an encoder. */
  static MediaFormat toFormat(ImageWriteParam param) {
    boolean explicit = param.canWriteCompressed() && param.getCompressionMode() == MODE_EXPLICIT;
    return MediaFormat.EMPTY
        .with(
            Keys.QUALITY,
            Math.round(100 * (explicit ? param.getCompressionQuality() : DEFAULT_QUALITY)))
        .with(Keys.LOSSLESS, explicit && LOSSLESS.equals(param.getCompressionType()) ? 1 : 0)
        .with(
            Keys.PROGRESSIVE,
            param.canWriteProgressive() && param.getProgressiveMode() == MODE_DEFAULT ? 1 : 0);
  }
}
