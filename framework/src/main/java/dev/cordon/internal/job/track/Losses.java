package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.ContainerFeatures;
import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Profiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Tells what a video track has beside its pictures, and the output has no place for. */
final class Losses {
  private Losses() {}

  /** HEVC has HDR10+ metadata inside the pictures. */
  static void ofEncode(
      MediaFormat source, MediaFormat encoded, OutputContainer container, Consumer<String> warn) {
    if (!encoded.type().equals(MediaTypes.VIDEO_HEVC) && ColorAspects.of(encoded).isHdr()) {
      ofHdr10Plus(source, container, warn);
    }
  }

  /** Returns whether a copy would lose anything. */
  static boolean inCopyOf(MediaFormat source, OutputContainer container) {
    List<String> losses = new ArrayList<>();
    ofCopy(source, container, losses::add);
    return !losses.isEmpty();
  }

  /** Only VP9 keeps its HDR10+ metadata beside the pictures. */
  static void ofCopy(MediaFormat source, OutputContainer container, Consumer<String> warn) {
    if (source.type().equals(MediaTypes.VIDEO_VP9) && ColorAspects.of(source).isHdr()) {
      ofHdr10Plus(source, container, warn);
    }
    if (source.get(Keys.HAS_ALPHA, 0) == 1
        && Set.of(MediaTypes.VIDEO_VP8, MediaTypes.VIDEO_VP9).contains(source.type())
        && !ContainerFeatures.hasBlockAdditions(container)) {
      warn.accept("its transparency is left out; WebM and Matroska keep it");
    }
    if (source.has(Keys.DOLBY_VISION_PROFILE) && !ContainerFeatures.hasDolbyVision(container)) {
      warn.accept("its Dolby Vision is no longer announced; MP4 and Matroska keep it");
    }
    if ((source.get(Keys.ROTATION_DEGREES, 0) != 0 || source.get(Keys.MIRRORED, 0) != 0)
        && !ContainerFeatures.hasOrientation(container)) {
      warn.accept(
          "its video is stored turned, which "
              + container.name()
              + " can't say; name a codec to turn it upright");
    }
  }

  private static void ofHdr10Plus(
      MediaFormat source, OutputContainer container, Consumer<String> warn) {
    if (!ContainerFeatures.hasBlockAdditions(container)
        && source
            .get(Keys.PROFILE)
            .filter(profile -> Profiles.profileName(source.type(), profile).endsWith("hdr10-plus"))
            .isPresent()) {
      warn.accept(
          "its HDR10+ metadata is left out, and HDR10 is kept; WebM and Matroska keep both");
    }
  }
}
