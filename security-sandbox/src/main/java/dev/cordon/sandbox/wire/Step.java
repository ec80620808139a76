package dev.cordon.sandbox.wire;

import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Work;

/** One thing for a codec to do, in its turn. */
public sealed interface Step {
  /** Process an item. */
  record Input(Work item) implements Step {}

  /** Change parameters. */
  record Parameters(MediaFormat parameters) implements Step {}

  /** Give up all that is held back. */
  record Drain() implements Step {}

  /** Releases the frame that this step holds, if any. */
  default void release() {
    if (this instanceof Input(Frame frame)) {
      frame.close();
    }
  }
}
