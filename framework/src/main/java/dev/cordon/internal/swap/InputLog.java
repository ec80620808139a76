package dev.cordon.internal.swap;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.sandbox.wire.Step;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Queue;

/**
 * A decoder's recent input, and the places in it at which another decoder could begin. The host
 * parses no media, so it goes by the packets' flags and times.
 */
final class InputLog {
  private static final int ENTRY_OVERHEAD_BYTES = 128;

  /** More than any format reorders, and enough for lossy sound to settle. */
  private static final int SETTLING_FRAMES = 17;

  /** A step, and what a decoder that begins with it must be told of the steps before. */
  record Entry(Step step, MediaFormat codecData, MediaFormat parameters) {
    long sizeBytes() {
      return ENTRY_OVERHEAD_BYTES + (step instanceof Step.Input(Work item) ? item.sizeBytes() : 0);
    }
  }

  /** A key frame, and how many frames must follow it out before a replay can start there. */
  private record Start(long index, long timeUs, long settlingFrames) {}

  private record Reached(long index, long usableAtFrame) {}

  private final boolean video;
  private final Map<Long, Entry> entries = new HashMap<>();
  private final Deque<Start> upcoming = new ArrayDeque<>();
  private final Queue<Reached> settling = new ArrayDeque<>();
  private MediaFormat codecData = MediaFormat.EMPTY;
  private MediaFormat parameters = MediaFormat.EMPTY;
  private long first;
  private long end;
  private long sizeBytes;
  private long replayFrom;
  private long lastReached = -1;
  private long frameCount;
  private long latestTimeUs = Long.MIN_VALUE;

  InputLog(boolean video) {
    this.video = video;
  }

  void add(Step step) {
    Entry entry = new Entry(step, codecData, parameters);
    if (step instanceof Step.Input(Packet packet)) {
      boolean timed = packet.timeUs() != Work.NO_TIME;
      if (packet.isKeyFrame() && (timed || packet.decodeTimeUs() != Work.NO_TIME)) {
        upcoming.add(
            new Start(
                end,
                timed ? packet.timeUs() : packet.decodeTimeUs(),
                timed && video ? 0 : SETTLING_FRAMES));
      }
      if (packet.extras().has(Keys.CSD_0)) {
        codecData = packet.extras().only(Keys.CSD_0, Keys.CSD_1, Keys.CSD_2);
      }
    } else if (step instanceof Step.Parameters(MediaFormat changed)) {
      parameters = parameters.with(changed);
    }
    entries.put(end++, entry);
    sizeBytes += entry.sizeBytes();
  }

  /**
   * Notes that the application has a frame. Once a key frame has come out, so has all that shows
   * before it, the leading pictures of an open GOP included.
   */
  void delivered(long timeUs) {
    frameCount++;
    while (!upcoming.isEmpty() && upcoming.getFirst().timeUs <= timeUs) {
      Start start = upcoming.removeFirst();
      if (start.timeUs == timeUs) {
        lastReached = start.index;
        settling.add(new Reached(start.index, frameCount + start.settlingFrames));
        break;
      }
    }
    while (!settling.isEmpty() && settling.element().usableAtFrame <= frameCount) {
      replayFrom = settling.remove().index;
      latestTimeUs = timeUs;
    }
    latestTimeUs = Math.max(latestTimeUs, timeUs);
  }

  /**
   * Forgets what no replay needs, and then the oldest until the rest fits; never from {@code
   * keepFrom} on.
   */
  void trim(long keepFrom, long wantedFrom, long maxBytes) {
    while (first < keepFrom && (first < Math.min(replayFrom, wantedFrom) || sizeBytes > maxBytes)) {
      sizeBytes -= requireNonNull(entries.remove(first++)).sizeBytes();
    }
    while (!upcoming.isEmpty() && upcoming.getFirst().index < first) {
      upcoming.removeFirst();
    }
  }

  /** Starts afresh, as after a seek. */
  void clear() {
    entries.clear();
    upcoming.clear();
    settling.clear();
    first = end;
    replayFrom = end;
    sizeBytes = 0;
    latestTimeUs = Long.MIN_VALUE;
  }

  long end() {
    return end;
  }

  boolean holdsFrom(long index) {
    return index >= first;
  }

  Entry get(long index) {
    return requireNonNull(entries.get(index));
  }

  /**
   * Returns where a decoder must begin to give every frame that the application lacks, if that is
   * still kept.
   */
  OptionalLong replayStart() {
    return holdsFrom(replayFrom) ? OptionalLong.of(replayFrom) : OptionalLong.empty();
  }

  /** Returns the first key frame that has not come out yet. */
  OptionalLong nextStart() {
    return upcoming.isEmpty() ? OptionalLong.empty() : OptionalLong.of(upcoming.getFirst().index);
  }

  boolean hasReached(long index) {
    return lastReached >= index;
  }

  /** Returns the latest time of the frames since {@link #replayStart()}. */
  long latestTimeUs() {
    return latestTimeUs;
  }
}
