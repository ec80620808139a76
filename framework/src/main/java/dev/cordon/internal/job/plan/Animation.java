package dev.cordon.internal.job.plan;

import dev.cordon.media.ColorAspects;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;

/** Lets a transcode take an animated image for a video track. */
public final class Animation {
  /** The built-in converter's key. An image's transparent parts become white, as in a JPEG. */
  private static final Key<Integer> OVER_WHITE = new Key<>("engine.over-white", Integer.class);

  private static final ColorAspects SRGB = new ColorAspects(1, 1, 0, ColorAspects.RANGE_FULL);

  private Animation() {}

  /** A service that turns GIFs into videos can't tell which of them have one frame. */
  static boolean is(MediaFormat track) {
    return track.isImage()
        && !track.has(Keys.COVER_ART)
        && (track.type().equals(MediaTypes.IMAGE_GIF)
            || (track.get(Keys.FRAME_COUNT, 1) > 1 && track.has(Keys.DURATION_US)));
  }

  /** Returns the format of a video that would decode to the same frames. */
  public static MediaFormat asVideo(MediaFormat track) {
    MediaFormat video =
        track
            .only(Keys.WIDTH, Keys.HEIGHT, Keys.SAR_WIDTH, Keys.SAR_HEIGHT, Keys.HAS_ALPHA)
            .with(Keys.MIME, MediaTypes.VIDEO_RAW)
            .with(SRGB.toFormat());
    long durationUs = track.get(Keys.DURATION_US, 0L);
    return durationUs > 0
        ? video.with(Keys.FRAME_RATE, track.get(Keys.FRAME_COUNT, 1) * 1e6 / durationUs)
        : video;
  }

  /** Adapts a plan for {@link #asVideo} to an image's decoder. */
  public static Recoding adapt(Recoding plan) {
    return new Recoding(
        MediaFormat.EMPTY.with(Keys.PIXEL_FORMAT, PixelFormat.RGBA.label()).with(Keys.SRGB, 1),
        plan.converted().with(OVER_WHITE, 1),
        plan.encoded());
  }
}
