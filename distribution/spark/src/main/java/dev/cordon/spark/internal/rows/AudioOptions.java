package dev.cordon.spark.internal.rows;

import dev.cordon.ReadOptions;
import dev.cordon.media.PcmEncoding;
import dev.cordon.spark.internal.config.Options;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** How long a row of audio is, and the form of its samples. */
record AudioOptions(Duration window, Optional<Integer> sampleRateHz, Optional<Integer> channels) {
  static final List<String> NAMES = List.of("window", "sampleRate", "channels");

  static AudioOptions of(Options options) {
    return new AudioOptions(
        options.seconds("window", Duration.ofMillis(1)).orElse(Duration.ofSeconds(1)),
        options.rate("sampleRate"),
        options.number("channels", 1, 64));
  }

  ReadOptions forReader(RowRequest request) {
    ReadOptions floats =
        ReadOptions.DEFAULT.withLimits(request.limits()).withPcmEncoding(PcmEncoding.F32);
    ReadOptions resampled = sampleRateHz.map(floats::withSampleRate).orElse(floats);
    return channels.map(resampled::withChannels).orElse(resampled);
  }
}
