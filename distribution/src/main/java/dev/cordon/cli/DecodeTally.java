package dev.cordon.cli;

import dev.cordon.Transcode;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Counts what {@code decode} has decoded, and shows its progress. */
final class DecodeTally {
  private static final long REPORT_INTERVAL_NS = 100_000_000;

  private final Optional<Duration> total;
  private final ProgressBar bar;
  private final long startedNs = System.nanoTime();
  private long lastReportNs = startedNs;
  private MediaFormat first = MediaFormat.EMPTY;
  private long count;

  DecodeTally(Contents contents, ProgressBar bar) {
    this.total =
        contents
            .format()
            .get(Keys.DURATION_US)
            .map(durationUs -> Duration.ofMillis(durationUs / 1000));
    this.bar = bar;
  }

  void add(Frame frame) {
    if (first.isEmpty()) {
      first = frame.format();
    }
    count += frame instanceof AudioFrame sound ? sound.sampleCount() : 1;
    long nowNs = System.nanoTime();
    if (nowNs - lastReportNs >= REPORT_INTERVAL_NS) {
      lastReportNs = nowNs;
      bar.show(
          new Transcode.Progress(
              Duration.ofMillis(Math.max(0, frame.timeUs() / 1000)),
              total,
              Duration.ofNanos(nowNs - startedNs)));
    }
  }

  /** Returns the count, and the first frame's size or rate. */
  Map<String, Object> fields(String input) {
    if (first.isEmpty()) {
      throw MediaException.malformed(input + ": the track holds no frames; get the file again");
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    if (first.has(Keys.WIDTH)) {
      fields.put("frames", count);
      fields.put("width", first.require(Keys.WIDTH));
      fields.put("height", first.require(Keys.HEIGHT));
      fields.put("format", first.require(Keys.PIXEL_FORMAT));
    } else {
      fields.put("samples", count);
      fields.put("sampleRate", first.require(Keys.SAMPLE_RATE));
      fields.put("channels", first.require(Keys.CHANNEL_COUNT));
      fields.put("format", PcmEncoding.of(first).name().toLowerCase(Locale.ROOT));
    }
    return fields;
  }

  String describe() {
    return first.has(Keys.WIDTH)
        ? count
            + " frames of "
            + first.require(Keys.WIDTH)
            + "x"
            + first.require(Keys.HEIGHT)
            + " "
            + first.require(Keys.PIXEL_FORMAT)
        : count
            + " samples at "
            + first.require(Keys.SAMPLE_RATE)
            + " Hz in "
            + first.require(Keys.CHANNEL_COUNT)
            + " channels";
  }
}
