package dev.cordon.conformance.lab;

import dev.cordon.media.Key;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.List;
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

  public Sample withPackets(List<Packet> others) {
    return new Sample(name, format, others, judge);
  }
}
