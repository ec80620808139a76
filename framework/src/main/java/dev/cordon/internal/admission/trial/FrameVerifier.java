package dev.cordon.internal.admission.trial;

import dev.cordon.media.Frame;

/** Compares a decoder's frames with the signal that was encoded. */
interface FrameVerifier {
  /** Returns whether it wants more. */
  boolean accept(Frame frame);

  Decoded result();
}
