package dev.cordon.internal.admission.trial;

import dev.cordon.media.MediaFormat;
import java.util.Comparator;
import java.util.List;

/**
 * A stream at one limit of what a codec takes.
 *
 * @param claim the limit in words, such as {@code 8 channels}
 * @param entries what sets the stream apart from an ordinary one
 * @param mark the entries that a stream must have to be at this limit
 * @param declared whether the descriptor states the limit; if not, the codec may decline the stream
 */
record Edge(Kind kind, String claim, MediaFormat entries, MediaFormat mark, boolean declared) {
  /** Which limit. */
  enum Kind {
    SMALLEST,
    WIDEST,
    TALLEST,
    LOWEST_RATE,
    HIGHEST_RATE,
    OTHER_RATE,
    FEWEST_CHANNELS,
    MOST_CHANNELS
  }

  boolean isReachedBy(MediaFormat stream) {
    return stream.with(mark).equals(stream);
  }

  /** Returns the claim, with the nearest of some streams that were tried in its place. */
  String claimBeside(List<MediaFormat> tried) {
    return claim
        + tried.stream()
            .min(Comparator.comparingDouble(this::distanceFrom))
            .map(nearest -> " (the nearest was " + TrialFormats.describe(nearest) + ")")
            .orElse("");
  }

  /** Returns how far a stream is from this limit. It is 0 at the limit. */
  double distanceFrom(MediaFormat stream) {
    return mark.asMap().entrySet().stream()
        .mapToDouble(
            entry ->
                entry.getValue() instanceof Number wanted
                        && stream.asMap().get(entry.getKey()) instanceof Number given
                    ? Math.abs(Math.log(given.doubleValue() / wanted.doubleValue()))
                    : Double.POSITIVE_INFINITY)
        .sum();
  }
}
