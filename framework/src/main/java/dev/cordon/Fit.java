package dev.cordon;

/** How a picture goes into a box of another shape. It is never stretched. */
public enum Fit {
  /** The whole picture, as large as fits. One side may be shorter than the box's. */
  CONTAIN,
  /** Exactly the box, filled by the middle of the picture. */
  COVER,
  /** Exactly the box, with the whole picture between black bars. */
  PAD
}
