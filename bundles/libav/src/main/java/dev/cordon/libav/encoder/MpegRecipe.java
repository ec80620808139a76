package dev.cordon.libav.encoder;

import dev.cordon.media.MediaFormat;
import java.util.Map;

/** What FFmpeg's own H.263, MPEG-2 and MPEG-4 encoders share. */
public abstract class MpegRecipe implements EncoderRecipe {
  private final String name;

  protected MpegRecipe(String name) {
    this.name = name;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public Map<String, String> options(MediaFormat format) {
    return QuantizerDial.OPTIONS;
  }

  @Override
  public final RateDial dial(long context, MediaFormat format) {
    return new QuantizerDial(format);
  }
}
