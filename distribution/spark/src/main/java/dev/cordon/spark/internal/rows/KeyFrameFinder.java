package dev.cordon.spark.internal.rows;

import dev.cordon.MediaExtractor;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.Work;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Finds where a video can be cut, by its packets alone. The answer depends on no earlier call. */
public final class KeyFrameFinder {
  /** Reordering brings a packet without a time within so many. */
  private static final int CHECKED_PACKETS = 32;

  private final MediaExtractor extractor;
  private final boolean canBeCut;
  private final long firstUs;

  /** The extractor must be at its start. */
  public KeyFrameFinder(MediaExtractor extractor, Track video) {
    this.extractor = extractor;
    extractor.select(List.of(video));
    // A decoder counts such frames from the start of the file.
    List<Long> timesUs =
        Stream.generate(() -> extractor.read().map(Packet::timeUs))
            .limit(CHECKED_PACKETS)
            .flatMap(Optional::stream)
            .toList();
    this.canBeCut = !timesUs.isEmpty() && !timesUs.contains(Work.NO_TIME);
    this.firstUs = canBeCut ? timesUs.getFirst() : Long.MAX_VALUE;
  }

  /** Returns the time of the first packet. A cut there would leave nothing before it. */
  public long firstUs() {
    return firstUs;
  }

  /**
   * Returns the time of the key frame that is nearest to a time, or nothing if none follows that. A
   * later time never gives an earlier one.
   */
  public OptionalLong nearestTo(long timeUs) {
    if (!canBeCut) {
      return OptionalLong.empty();
    }
    extractor.seekTo(timeUs);
    OptionalLong before = OptionalLong.empty();
    for (Optional<Packet> next = extractor.read(); next.isPresent(); next = extractor.read()) {
      long keyUs = next.get().timeUs();
      if (!next.get().isKeyFrame() || next.get().isDecodeOnly() || keyUs == Work.NO_TIME) {
        continue;
      }
      if (keyUs >= timeUs) {
        boolean isNearer = before.isEmpty() || keyUs - timeUs < timeUs - before.getAsLong();
        return isNearer ? OptionalLong.of(keyUs) : before;
      }
      before = OptionalLong.of(keyUs);
    }
    return OptionalLong.empty();
  }
}
