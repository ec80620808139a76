package dev.cordon.spark.internal.transcode;

/**
 * What one job encodes of a file.
 *
 * @param costUs about how long a video would be that takes as long to encode
 */
record Piece(Assignment file, Kind kind, long startUs, long endUs, long costUs) implements Work {
  static final long END = Long.MAX_VALUE;

  enum Kind {
    /** The output itself. */
    WHOLE,
    /** A stretch of the video, without audio. */
    SEGMENT,
    /** All of the audio. It is encoded in one go, so it has no seam. */
    AUDIO
  }

  static Piece whole(Assignment file, long costUs) {
    return new Piece(file, Kind.WHOLE, 0, END, costUs);
  }
}
