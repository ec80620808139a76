package dev.cordon.libav.codec;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.libav.mapping.PixelFamily;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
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
  void inspect(VideoFrame frame) {
    if (!needed
        && !keepsAlpha
        && frame.pixelFormat() == PixelFormat.RGBA
        && frame.format().get(Keys.HAS_ALPHA, 0) == 1
        && !isOpaque(frame.plane(0))) {
      needed = true;
      warn.accept(
          "its transparent parts become "
              + (white ? "white" : "black")
              + "; vp9 or vp8 in WebM keeps them");
    }
  }

  private static boolean isOpaque(Plane rgba) {
    for (int y = 0; y < rgba.rows(); y++) {
      MemorySegment row = rgba.row(y);
      for (long at = 3; at < row.byteSize(); at += 4) {
        if (row.get(JAVA_BYTE, at) != (byte) 0xFF) {
          return false;
        }
      }
    }
    return true;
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
