package dev.cordon.conformance.lab;

import dev.cordon.media.Frame;

/**
 * Compares one run of a decoder with what was encoded. Both calls throw a {@link
 * WrongOutputException}.
 */
public interface OutputVerifier {
  /** Takes the next frame, which stays the caller's. */
  void accept(Frame frame);

  /** Says what came out. */
  String verdict();
}
