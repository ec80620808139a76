package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.TypeDescription;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Profiles;
import java.util.Collections;
import java.util.Set;

/**
 * 5.1.4/C-1-1: HEIC is encoded only beside a hardware HEVC encoder with constant quality, Main
 * Still and 512x512.
 */
final class HeicNeedsHardware {
  private static final Set<String> TYPES =
      Set.of(MediaTypes.IMAGE_HEIC, "image/heif", "image/vnd.android.heic");
  private static final int TILE_PIXELS = 512;

  private HeicNeedsHardware() {}

  /** The HEVC encoder must be in the same bundle, so that neither can be removed alone. */
  static void check(Descriptor descriptor, Findings findings) {
    if (descriptor.codecs().stream().noneMatch(HeicNeedsHardware::qualifies)) {
      descriptor.codecs().stream()
          .filter(codec -> codec.encoder() && !Collections.disjoint(codec.types().keySet(), TYPES))
          .forEach(
              codec ->
                  findings.error(
                      "5.1.4/C-1-1",
                      codec.name(),
                      "it encodes HEIC, and its bundle has no hardware-accelerated video/hevc"
                          + " encoder with the bitrate mode CQ, the profile main-still and the size"
                          + " 512x512; declare one, or remove this codec"));
    }
  }

  private static boolean qualifies(CodecDescription codec) {
    TypeDescription declared = codec.types().get(MediaTypes.VIDEO_HEVC);
    if (declared == null
        || !codec.encoder()
        || !codec.claims(CodecDescription.HARDWARE_ACCELERATED)) {
      return false;
    }
    Capabilities hevc = new Capabilities(MediaTypes.VIDEO_HEVC, true, declared);
    int mainStill = Profiles.profile(MediaTypes.VIDEO_HEVC, "main-still").orElseThrow();
    return hevc.bitrateModes().contains(BitrateMode.CQ)
        && hevc.profileLevels().stream().anyMatch(known -> known.profile() == mainStill)
        && hevc.whySizeUnsupported(TILE_PIXELS, TILE_PIXELS).isEmpty();
  }
}
