package dev.cordon.internal.job.read;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;

/** Follows how far a video's packets reach, also where they state no time or no duration. */
final class VideoClock {
  private final long usualDurationUs;
  private final int reorderDepth;
  private long lastUs = Long.MIN_VALUE;
  private long endUs;

  VideoClock(MediaFormat track) {
    double rate = track.get(Keys.FRAME_RATE, 0.0);
    usualDurationUs = rate > 0 ? Math.round(1e6 / rate) : 0;
    reorderDepth = track.get(Keys.REORDER_DEPTH, 0);
  }

  /** Takes the next packet, and returns when it shows. */
  long note(Packet packet) {
    long durationUs = packet.durationUs() > 0 ? packet.durationUs() : usualDurationUs;
    long timeUs = packet.timeUs();
    if (timeUs == Work.NO_TIME) {
      timeUs =
          packet.decodeTimeUs() == Work.NO_TIME
              ? endUs
              : packet.decodeTimeUs() + reorderDepth * durationUs;
    }
    if (!packet.isDecodeOnly() && timeUs >= lastUs) {
      lastUs = timeUs;
      endUs = timeUs + durationUs;
    }
    return timeUs;
  }

  /** Returns the time of the last frame so far. */
  long lastUs() {
    return lastUs;
  }

  /** Returns when that frame ends. */
  long endUs() {
    return endUs;
  }
}
