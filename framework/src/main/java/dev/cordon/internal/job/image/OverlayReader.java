package dev.cordon.internal.job.image;

import dev.cordon.Overlay;
import dev.cordon.internal.job.plan.OverlayImage;
import dev.cordon.internal.job.plan.PictureShape;
import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.VideoFrame;
import dev.cordon.sandbox.host.PlainText;

/** Has a worker decode an overlay's image. */
public final class OverlayReader {
  /** The pixels pass through the application's heap. */
  private static final TrackRequest.Box LARGEST = new TrackRequest.Box(3840, 3840);

  private OverlayReader() {}

  public static OverlayImage read(WorkerSandbox sandbox, Overlay overlay) {
    String name = overlay.image().name();
    StillImage still =
        StillImage.of(
            sandbox,
            overlay.image(),
            Moment.FIRST,
            track -> {
              if (!track.isImage() || track.has(Keys.COVER_ART)) {
                throw MediaException.unsupported(
                    "an overlay must be an image; use a PNG, a WebP or a JPEG");
              }
              return LARGEST;
            },
            StillImage.SRGB_RGBA);
    try (VideoFrame picture = still.picture()) {
      still.warnOfOtherPictures();
      return new OverlayImage(
          overlay,
          PictureShape.upright(still.track().format()),
          Bytes.copyOf(picture.toByteArray()),
          picture.width(),
          still.warnings().stream().map(warning -> PlainText.of(name) + ": " + warning).toList());
    }
  }
}
