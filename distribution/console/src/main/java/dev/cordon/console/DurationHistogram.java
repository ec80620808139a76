package dev.cordon.console;

import java.time.Duration;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** The durations of one kind of job. Its owner guards it. */
final class DurationHistogram {
  private static final List<Double> BOUNDS_SECONDS =
      List.of(0.025, 0.1, 0.25, 1.0, 2.5, 10.0, 30.0, 120.0, 600.0, Double.POSITIVE_INFINITY);

  /** As in Micrometer, the longest duration is that of this minute and the two before. */
  private static final int KEPT_MINUTES = 3;

  private final long[] counts = new long[BOUNDS_SECONDS.size()];
  private final NavigableMap<Long, Double> longestSecondsByMinute = new TreeMap<>();
  private double sumSeconds;

  void add(Duration duration) {
    double seconds = duration.toNanos() / 1e9;
    for (int bucket = 0; bucket < counts.length; bucket++) {
      counts[bucket] += seconds <= BOUNDS_SECONDS.get(bucket) ? 1 : 0;
    }
    sumSeconds += seconds;
    longestSecondsByMinute.merge(forgetOldMinutes(), seconds, Math::max);
  }

  /** Returns the present minute. */
  private long forgetOldMinutes() {
    long minute = TimeUnit.NANOSECONDS.toMinutes(System.nanoTime());
    longestSecondsByMinute.headMap(minute - KEPT_MINUTES, true).clear();
    return minute;
  }

  void writeTo(PrometheusText text, String labels) {
    for (int bucket = 0; bucket < counts.length; bucket++) {
      String bound = BOUNDS_SECONDS.get(bucket).toString().replace("Infinity", "+Inf");
      text.part("_bucket", labels + "," + PrometheusText.label("le", bound), counts[bucket]);
    }
    text.part("_count", labels, counts[counts.length - 1]);
    text.part("_sum", labels, sumSeconds);
  }

  void writeLongestTo(PrometheusText text, String labels) {
    forgetOldMinutes();
    text.sample(labels, longestSecondsByMinute.values().stream().reduce(0.0, Math::max));
  }
}
