package dev.cordon.internal.swap;

import dev.cordon.media.Frame;

/**
 * Drops the frames that a new decoder gives and the application has already.
 *
 * @param last the last frame that it has
 * @param latestTimeUs no frame that it has is later; the last one's time, unless times ran
 *     backwards
 */
record CatchUp(FrameFingerprint last, long latestTimeUs) {
  enum Outcome {
    BEHIND,
    LEVEL,
    /** It is level, but its version of the last frame was another. */
    LEVEL_BUT_DIFFERENT
  }

  Outcome skip(DecoderFeed feed) {
    for (Frame frame = feed.peek(); frame != null; frame = feed.peek()) {
      if (frame.timeUs() > latestTimeUs) {
        return Outcome.LEVEL_BUT_DIFFERENT;
      }
      boolean isLast = frame.timeUs() == last.timeUs() && FrameFingerprint.of(frame).equals(last);
      feed.drop();
      if (isLast) {
        return Outcome.LEVEL;
      }
    }
    return Outcome.BEHIND;
  }
}
