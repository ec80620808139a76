package dev.cordon.internal.admission.trial;

import dev.cordon.media.Frame;
import java.util.Optional;

/** Compares a decoder's frames with the right ones. */
interface FrameVerifier {
  /** Returns whether it wants more. */
  boolean accept(Frame frame);

  /** Returns what was wrong. */
  Optional<String> fault();
}
