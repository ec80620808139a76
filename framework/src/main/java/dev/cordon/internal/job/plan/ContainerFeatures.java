package dev.cordon.internal.job.plan;

import java.util.Set;

/** What an output's container can hold beside the packets. */
public final class ContainerFeatures {
  private ContainerFeatures() {}

  /** Returns whether it can hide the frames that come before time zero. */
  public static boolean hasEditLists(OutputContainer container) {
    return Set.of("mp4", "fragmented-mp4", "m4a", "mov", "3gp").contains(container.name());
  }

  /** Returns whether it has a place beside each frame for alpha, or for HDR10+ metadata. */
  public static boolean hasBlockAdditions(OutputContainer container) {
    return Set.of("webm", "matroska").contains(container.name());
  }

  /** Returns whether it has to state when each frame shows. */
  public static boolean hasTimes(OutputContainer container) {
    return hasEditLists(container)
        || hasBlockAdditions(container)
        || Set.of("mpeg-ts", OutputContainer.HLS).contains(container.name());
  }

  /** Returns whether it can hold more than one track of a kind. */
  public static boolean holdsSeveral(OutputContainer container, TrackCategory category) {
    return container.name().equals(OutputContainer.HLS)
        ? category != TrackCategory.VIDEO
        : hasTimes(container) || container.name().equals("ogg");
  }

  public static boolean hasDolbyVision(OutputContainer container) {
    return Set.of("mp4", "fragmented-mp4", "matroska").contains(container.name());
  }

  /** Returns whether it can say that a picture is to be turned or mirrored. */
  public static boolean hasOrientation(OutputContainer container) {
    return hasEditLists(container) || hasBlockAdditions(container);
  }
}
