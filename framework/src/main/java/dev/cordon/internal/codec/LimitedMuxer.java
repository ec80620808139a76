package dev.cordon.internal.codec;

import dev.cordon.MediaMuxer;
import dev.cordon.media.Packet;

/** Holds an output to the limit on duration, which a copy of several inputs meets only here. */
public final class LimitedMuxer implements MediaMuxer {
  private final MediaMuxer muxer;
  private final String name;
  private final MediaLimits limits;
  private final DurationMeter written = new DurationMeter();

  public LimitedMuxer(MediaMuxer muxer, String name, MediaLimits limits) {
    this.muxer = muxer;
    this.name = name;
    this.limits = limits;
  }

  @Override
  public void write(Packet packet) {
    Failures.checking(name, () -> limits.checkProgress(lengthUsWith(packet)));
    muxer.write(packet);
  }

  private synchronized long lengthUsWith(Packet packet) {
    return written.lengthUsWith(packet);
  }

  @Override
  public void finish() {
    muxer.finish();
  }

  @Override
  public void close() {
    muxer.close();
  }
}
