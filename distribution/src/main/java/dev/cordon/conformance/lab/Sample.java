package dev.cordon.conformance.lab;

import dev.cordon.media.Key;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;

/** An encoded stream, and the way to tell whether it was decoded rightly. */
public record Sample(
    String name,
    MediaFormat format,
    List<Packet> packets,
    Function<MediaFormat, OutputVerifier> judge) {
  /** Adds settings for the decoder. The judge is told of them. */
  public Sample with(MediaFormat settings) {
    return new Sample(name + " with " + settings, format.with(settings), packets, judge);
  }

  public <T> Sample with(Key<T> key, T value) {
    return with(MediaFormat.EMPTY.with(key, value));
  }

  /** Returns the kilobits a second that a video of two frames or more really has. */
  public long kilobits() {
    LongSummaryStatistics timesUs = packets.stream().mapToLong(Packet::timeUs).summaryStatistics();
    double frameUs = (timesUs.getMax() - timesUs.getMin()) / (packets.size() - 1.0);
    long bits = Byte.SIZE * packets.stream().mapToLong(Packet::sizeBytes).sum();
    return Math.round(bits * 1000.0 / (frameUs * packets.size()));
  }

  public Sample withPackets(List<Packet> others) {
    return new Sample(name, format, others, judge);
  }
}
