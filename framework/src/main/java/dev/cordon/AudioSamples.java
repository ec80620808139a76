package dev.cordon;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A whole audio track, on the heap. */
@ProviderType
public interface AudioSamples {
  /**
   * Returns the samples, with the channels interleaved and full scale at -1 and 1. The array is the
   * caller's, and is the same at each call.
   */
  float[] values();

  /** Returns the samples a second in each channel. */
  int sampleRateHz();

  /** Returns the number of channels. */
  int channelCount();

  /** Returns what was lost from a file that could still be decoded. */
  List<String> warnings();
}
