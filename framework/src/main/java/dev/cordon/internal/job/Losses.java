package dev.cordon.internal.job;

import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Profiles;
import java.util.Set;
import java.util.function.Consumer;

/** Tells what a video track has beside its pictures, and the output has no place for. */
final class Losses {
  private Losses() {}

  static void of(TrackPipeline pipeline, OutputContainer container, Consumer<String> warn) {
    MediaFormat source = pipeline.input().format();
    if (losesHdr10Plus(pipeline) && !ContainerFeatures.hasBlockAdditions(container)) {
      warn.accept(
          "its HDR10+ metadata is left out, and HDR10 is kept; WebM and Matroska keep both");
    }
    if (!(pipeline instanceof CopyPipeline)) {
      return;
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

  /** HEVC, and a copy of AV1, have it inside the pictures. */
  private static boolean losesHdr10Plus(TrackPipeline pipeline) {
    MediaFormat source = pipeline.input().format();
    boolean beside =
        pipeline instanceof RecodePipeline
            ? !pipeline.outputFormat().type().equals(MediaTypes.VIDEO_HEVC)
            : source.type().equals(MediaTypes.VIDEO_VP9);
    return beside
        && ColorAspects.of(pipeline.outputFormat()).isHdr()
        && source
            .get(Keys.PROFILE)
            .filter(profile -> Profiles.profileName(source.type(), profile).endsWith("hdr10-plus"))
            .isPresent();
  }
}
