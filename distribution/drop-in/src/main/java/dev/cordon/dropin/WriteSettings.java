package dev.cordon.dropin;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import javax.imageio.ImageWriteParam;

/**
 * The choices of the WebP writer, which has the compression types {@code Lossy} and {@code
 * Lossless}.
 */
final class WriteSettings extends ImageWriteParam {
  private static final String LOSSLESS = "Lossless";

  /** That of the JDK's JPEG writer. */
  private static final float DEFAULT_QUALITY = 0.75f;

  WriteSettings() {
    canWriteCompressed = true;
    compressionTypes = new String[] {"Lossy", LOSSLESS};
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
    return super.isCompressionLossless() && LOSSLESS.equals(compressionType);
  }

  /** Returns what any writer's parameters ask of an encoder. */
  static MediaFormat toFormat(ImageWriteParam param) {
    boolean explicit = param.canWriteCompressed() && param.getCompressionMode() == MODE_EXPLICIT;
    return explicit && LOSSLESS.equals(param.getCompressionType())
        ? MediaFormat.EMPTY.with(Keys.LOSSLESS, 1)
        : MediaFormat.EMPTY.with(
            Keys.QUALITY,
            Math.round(100 * (explicit ? param.getCompressionQuality() : DEFAULT_QUALITY)));
  }
}
