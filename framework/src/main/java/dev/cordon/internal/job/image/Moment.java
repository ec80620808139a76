package dev.cordon.internal.job.image;

/** Which of a video's frames a still is made of. */
public sealed interface Moment {
  Moment FIRST = new At(0);

  /** The frame that shows at a time. */
  record At(long timeUs) implements Moment {}

  /** The first frame that is neither blank nor a part of a fade, as the worker judges it. */
  record Telling() implements Moment {}
}
