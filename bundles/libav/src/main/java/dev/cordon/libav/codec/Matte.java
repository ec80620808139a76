package dev.cordon.libav.codec;

import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.libav.mapping.PixelFamily;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.util.function.Consumer;

/**
 * Lays transparent pictures over a plain colour, for a target that has no alpha. Without that, what
 * the alpha hid would show.
 */
final class Matte {
  private final boolean keepsAlpha;
  private final boolean white;
  private final Consumer<String> warn;
  private boolean needed;

  Matte(MediaFormat target, Consumer<String> warn) {
    this.keepsAlpha =
        PixelFamily.of(PixelFormat.labelled(target.require(Keys.PIXEL_FORMAT))).hasAlpha();
    this.white = target.get(EngineKeys.OVER_WHITE, 0) == 1;
    this.warn = warn;
  }

  /** Many tracks have alpha and use none of it. They lose nothing, and need no warning. */
  void inspect(VideoFrame frame, long avFrame) {
    if (!needed
        && !keepsAlpha
        && frame.pixelFormat() == PixelFormat.RGBA
        && frame.format().get(Keys.HAS_ALPHA, 0) == 1
        && !Pictures.isOpaque(avFrame, /* deep= */ false)) {
      needed = true;
      warn.accept(
          "its transparent parts become "
              + (white ? "white" : "black")
              + "; vp9 or vp8 in WebM keeps them");
    }
  }

  /** Returns the filters for the frames inspected so far, each before a comma. */
  String filters() {
    if (!needed) {
      return "";
    }
    // Later filters would undo the multiplication if the alpha were still there.
    String overBlack =
        "format=gbrap,premultiply=inplace=1,setparams=alpha_mode=straight,format=gbrp,";
    return white ? "negate," + overBlack + "negate," : overBlack;
  }
}
