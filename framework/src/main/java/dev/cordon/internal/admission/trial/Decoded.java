package dev.cordon.internal.admission.trial;

import java.util.Optional;

/**
 * What a decoder made of a clip.
 *
 * @param fault what is wrong with the number, the shape or the times of its frames
 * @param qualityDb the PSNR of the worst colour of the worst frame, or the signal-to-noise ratio of
 *     the worst channel; infinite if every sample is the one that was encoded
 * @param worstPart such as {@code frame 3} or {@code channel 1}
 */
record Decoded(Optional<String> fault, double qualityDb, String worstPart, Checksum checksum) {
  static Decoded faulty(String fault) {
    return new Decoded(Optional.of(fault), Double.NEGATIVE_INFINITY, "", new Checksum("", ""));
  }

  /** Returns the fault, or else says so if the quality is below a least one. */
  Optional<String> faultBelow(double leastDb) {
    if (fault.isPresent() || qualityDb >= leastDb) {
      return fault;
    }
    String what = checksum.layout().equals(Checksum.PCM) ? "sound" : "picture";
    return Optional.of(
        worstPart
            + " is not the "
            + what
            + " that was encoded ("
            + (Double.isInfinite(leastDb)
                ? "no sample may differ"
                : Math.round(qualityDb) + " dB, where " + Math.round(leastDb) + " are needed")
            + ")");
  }
}
