package dev.cordon.libav.image;

import dev.cordon.media.BitrateMode;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.List;

/** The keys that a video's codec honours and an image's can't. The platform lets them pass. */
final class UnmetKeys {
  private static final List<Key<Integer>> GEOMETRY =
      List.of(
          Keys.ROTATION_DEGREES,
          Keys.MIRRORED,
          Keys.CROP_LEFT,
          Keys.CROP_RIGHT,
          Keys.CROP_TOP,
          Keys.CROP_BOTTOM);

  private UnmetKeys() {}

  static void refuseForEncoder(MediaFormat format) {
    refuseGeometry(format);
    if (format.get(Keys.BITRATE, 0) != 0) {
      throw MediaException.unsupported(
          "an image has no bitrate; leave it out, and set quality to make a JPEG or WebP smaller");
    }
    if (format.get(Keys.BITRATE_MODE, BitrateMode.CQ.code()) != BitrateMode.CQ.code()) {
      throw MediaException.unsupported(
          "an image is encoded at a constant quality; leave bitrate-mode out");
    }
  }

  static void refuseGeometry(MediaFormat format) {
    for (Key<Integer> key : GEOMETRY) {
      if (format.get(key, 0) != 0) {
        throw MediaException.unsupported(
            key.name() + " is for video, and this is " + format.type() + "; leave it out");
      }
    }
  }
}
