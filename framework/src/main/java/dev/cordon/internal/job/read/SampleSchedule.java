package dev.cordon.internal.job.read;

import dev.cordon.MediaExtractor;
import dev.cordon.ReadOptions;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** Works out when a reader takes its samples. To spread them, it finds where the track ends. */
final class SampleSchedule {
  private final MediaExtractor extractor;
  private final MediaFormat track;
  private final ReadOptions options;

  /** Holds a stream that had to be read to learn its length. */
  private final PacketSpool spool;

  private OptionalLong endUs = OptionalLong.empty();

  /** Takes over the spool. */
  SampleSchedule(
      MediaExtractor extractor, MediaFormat track, ReadOptions options, PacketSpool spool) {
    this.extractor = extractor;
    this.track = track;
    this.options = options;
    this.spool = spool;
  }

  SampleTimes timesFrom(long startUs) {
    Optional<Duration> interval = options.frameInterval();
    if (interval.isPresent()) {
      return SampleTimes.every(
          interval.get().toSeconds() * 1e6 + interval.get().toNanosPart() / 1e3, startUs);
    }
    if (endUs.isEmpty()) {
      endUs = OptionalLong.of(findEndUs());
    }
    return SampleTimes.spread(options.frameCount().orElseThrow(), startUs, endUs.getAsLong());
  }

  /** A stated length may be the audio's, or that of a file which has since been cut short. */
  private long findEndUs() {
    if (track.isImage()) {
      return track.get(Keys.DURATION_US, 0L);
    }
    long statedUs =
        track.get(Keys.DURATION_US, extractor.contents().format().get(Keys.DURATION_US, 0L));
    if (!extractor.isSeekable()) {
      return statedUs > 0 ? statedUs : readToEndUs(spool::add);
    }
    extractor.seekTo(statedUs);
    long foundUs = readToEndUs(unused -> {});
    extractor.seekTo(0);
    return foundUs;
  }

  private long readToEndUs(Consumer<Packet> keep) {
    VideoClock clock = new VideoClock(track);
    for (Optional<Packet> next = extractor.read(); next.isPresent(); next = extractor.read()) {
      clock.note(next.get());
      keep.accept(next.get());
    }
    return clock.endUs();
  }

  Optional<Packet> nextPacket() {
    return spool.isEmpty() ? extractor.read() : Optional.of(spool.remove());
  }

  void close() {
    spool.close();
  }
}
