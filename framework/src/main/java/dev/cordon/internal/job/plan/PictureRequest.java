package dev.cordon.internal.job.plan;

import dev.cordon.Fit;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the caller asked to have done to the upright picture, in the order in which it is done.
 *
 * @param enlarges whether a picture that is smaller than the box grows
 */
public record PictureRequest(
    Optional<Region> crop,
    int rotationDegrees,
    Optional<TrackRequest.Box> box,
    Fit fit,
    boolean enlarges,
    Optional<OverlayImage> overlay,
    OptionalInt renditionHeight) {
  public static final PictureRequest DEFAULT =
      new PictureRequest(
          Optional.empty(),
          0,
          Optional.empty(),
          Fit.CONTAIN,
          true,
          Optional.empty(),
          OptionalInt.empty());

  public PictureRequest withCrop(Region region) {
    return new PictureRequest(
        Optional.of(region), rotationDegrees, box, fit, enlarges, overlay, renditionHeight);
  }

  public PictureRequest withRotation(int degrees) {
    return new PictureRequest(
        crop, Arguments.checkRotation(degrees), box, fit, enlarges, overlay, renditionHeight);
  }

  public PictureRequest withBox(int width, int height) {
    return new PictureRequest(
        crop,
        rotationDegrees,
        Optional.of(new TrackRequest.Box(width, height)),
        fit,
        enlarges,
        overlay,
        renditionHeight);
  }

  public PictureRequest withFit(Fit way) {
    return new PictureRequest(crop, rotationDegrees, box, way, enlarges, overlay, renditionHeight);
  }

  public PictureRequest neverEnlarging() {
    return new PictureRequest(crop, rotationDegrees, box, fit, false, overlay, renditionHeight);
  }

  public PictureRequest withOverlay(OverlayImage image) {
    return new PictureRequest(
        crop, rotationDegrees, box, fit, enlarges, Optional.of(image), renditionHeight);
  }

  /** Returns the same picture, scaled as a whole to the height of a rendition. */
  public PictureRequest atHeight(int height) {
    return new PictureRequest(
        crop, rotationDegrees, box, fit, enlarges, overlay, OptionalInt.of(height));
  }

  /** An image is not enlarged, unless it has to cover its box. */
  public PictureRequest forImage() {
    return fit == Fit.COVER ? this : neverEnlarging();
  }

  /** Returns whether it asks for no more than a size to fit into. */
  public boolean onlyScales() {
    return crop.isEmpty() && rotationDegrees == 0 && fit == Fit.CONTAIN && overlay.isEmpty();
  }
}
