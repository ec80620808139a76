package dev.cordon.internal.job;

import java.util.Optional;

/** What the caller asked to have done to the upright picture. */
record PictureRequest(Optional<TrackRequest.Box> box) {
  static final PictureRequest DEFAULT = new PictureRequest(Optional.empty());

  PictureRequest withBox(int width, int height) {
    return new PictureRequest(Optional.of(new TrackRequest.Box(width, height)));
  }

  /** Returns the same picture, scaled as a whole to the height of a rendition. */
  PictureRequest atHeight(int height) {
    return withBox(Integer.MAX_VALUE, height);
  }
}
