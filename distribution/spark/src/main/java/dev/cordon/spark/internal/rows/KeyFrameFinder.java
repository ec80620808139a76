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

  /** The extractor must be at its start. */
  public KeyFrameFinder(MediaExtractor extractor, Track video) {
    this.extractor = extractor;
    extractor.select(List.of(video));
    // A decoder counts such frames from the start of the file.
    this.canBeCut =
        packets().limit(CHECKED_PACKETS).allMatch(packet -> packet.timeUs() != Work.NO_TIME);
  }

  private Stream<Packet> packets() {
    return Stream.generate(extractor::read)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  /** Returns the time of the first key frame that shows at or after a time. */
  public OptionalLong firstFrom(long timeUs) {
    if (!canBeCut) {
      return OptionalLong.empty();
    }
    extractor.seekTo(timeUs);
    return packets()
        .filter(packet -> packet.isKeyFrame() && !packet.isDecodeOnly())
        .mapToLong(Packet::timeUs)
        .filter(keyUs -> keyUs >= timeUs)
        .findFirst();
  }
}
