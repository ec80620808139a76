package dev.cordon.conformance.report;

import java.util.List;

/**
 * An encoder's bitrate in the two sliding windows of CDD 5.2, as shares of the rate that was set.
 * Each list has a value for each frame at which a whole window starts.
 */
public record RateTrace(
    String codec, String cell, List<Double> oneSecond, List<Double> twoIntervals) {
  public static final double ONE_SECOND_LIMIT = 2;
  public static final double TWO_INTERVALS_LIMIT = 1.15;
}
