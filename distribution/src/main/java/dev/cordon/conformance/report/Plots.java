package dev.cordon.conformance.report;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a report's measurements as SVG. */
final class Plots {
  private static final int LABEL_WIDTH = 205;
  private static final int ROW_HEIGHT = 22;

  /** Speeds lie on a scale of logarithms, from 1 to 10,000 frames a second. */
  private static final int DECADES = 4;

  private static final int DECADE_WIDTH = 60;
  private static final int TRACE_WIDTH = 200;
  private static final int TRACE_HEIGHT = 110;
  private static final double TRACE_TOP = 2.2;

  private Plots() {}

  /** Draws one codec's speeds as bars, each with a mark at the rate that its table asks for. */
  static Markup speeds(String codec, List<Speed> speeds) {
    int height = speeds.size() * ROW_HEIGHT;
    return Markup.of(
        """
        <figure><figcaption>{}</figcaption><svg viewBox="0 0 490 {}" role="img" aria-label="{}">{}{}</svg></figure>
        """,
        codec,
        height + 18,
        speeds.stream()
            .map(
                speed ->
                    speed.cell() + ": " + Math.round(speed.reachedFps()) + " frames a second. "),
        IntStream.rangeClosed(0, DECADES)
            .mapToObj(decade -> Math.round(Math.pow(10, decade)))
            .map(
                fps ->
                    Markup.of(
                        "<path class=\"grid\" d=\"M{} 0v{}\"/><text class=\"tick\" x=\"{}\""
                            + " y=\"{}\" text-anchor=\"middle\">{}</text>",
                        across((double) fps),
                        height,
                        across((double) fps),
                        height + 13,
                        fps)),
        IntStream.range(0, speeds.size())
            .mapToObj(index -> bar(speeds.get(index), index * ROW_HEIGHT)));
  }

  private static Markup bar(Speed speed, int top) {
    return Markup.of(
        """
        <g transform="translate(0 {})"><text y="15">{}</text><rect class="{}" x="{}" y="5" width="{}" height="12" rx="2"/>\
        <path class="mark" d="M{} 2v18"/><text x="490" y="15" text-anchor="end">{}</text></g>
        """,
        top,
        speed.cell(),
        speed.reachedFps() >= speed.requiredFps() ? "fast" : "slow",
        LABEL_WIDTH,
        across(speed.reachedFps()) - LABEL_WIDTH,
        across(speed.requiredFps()),
        Math.round(speed.reachedFps()));
  }

  private static double across(double fps) {
    return LABEL_WIDTH + DECADE_WIDTH * Math.clamp(Math.log10(fps), 0, DECADES);
  }

  /** Draws both windows of one run, each under a dashed line at its limit. */
  static Markup trace(RateTrace trace) {
    return Markup.of(
        """
        <figure><figcaption>{}<small>{}</small></figcaption>\
        <svg viewBox="-38 0 240 114" role="img" aria-label="At most {}% over a second, and {}% over two intervals">{}{}{}{}{}{}</svg></figure>
        """,
        trace.codec(),
        trace.cell(),
        Math.round(100 * Collections.max(trace.oneSecond())),
        Math.round(100 * Collections.max(trace.twoIntervals())),
        level("grid", 0),
        level("grid", 0.5),
        level("second limit", RateTrace.ONE_SECOND_LIMIT),
        level("intervals limit", RateTrace.TWO_INTERVALS_LIMIT),
        line("second", trace.oneSecond(), trace.oneSecond().size()),
        line("intervals", trace.twoIntervals(), trace.oneSecond().size()));
  }

  private static Markup level(String style, double share) {
    return Markup.of(
        "<path class=\"{}\" d=\"M0 {}h{}\"/><text class=\"tick\" x=\"-5\" y=\"{}\""
            + " text-anchor=\"end\">{}%</text>",
        style, down(share), TRACE_WIDTH, down(share) + 3, Math.round(100 * share));
  }

  private static Markup line(String style, List<Double> shares, int steps) {
    return Markup.of(
        "<polyline class=\"{}\" points=\"{}\"/>",
        style,
        IntStream.range(0, shares.size())
            .mapToObj(
                at ->
                    Markup.of("{},{} ", (double) at * TRACE_WIDTH / steps, down(shares.get(at)))));
  }

  private static double down(double share) {
    return TRACE_HEIGHT * (1 - Math.min(share, TRACE_TOP) / TRACE_TOP);
  }
}
