package dev.cordon.internal.job.read;

import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Picks the packets that a video's samples need, by their flags and times alone.
 *
 * <p>A packet is wanted unless another is known to replace its frame before the next sample. So
 * knowing too little costs time, and never a frame. Packets are held from a key frame on. A wanted
 * one sends them to the decoder, and the next key frame drops them.
 */
final class SampledPackets {
  /** How much is left out. */
  enum Skipping {
    /** As {@link #GROUPS}, and the packets on the way to a wanted one are only to be decoded. */
    FRAMES,
    /** The packets between a wanted one and the key frame before the next. */
    GROUPS,
    NOTHING
  }

  /** More than any format reorders. */
  private static final int LOOK_AHEAD_PACKETS = 20;

  /** The most that is held, and the most that is looked ahead. */
  private static final long MAX_BYTES = 16 << 20;

  /** More frames than can be on their way through a decoder. */
  private static final int MAX_EXPECTED = 4096;

  /** A shorter way is read sooner than it is sought. */
  static final long MIN_JUMP_US = 2_000_000;

  private final Supplier<Optional<Packet>> input;
  private final SampleTimes times;
  private final VideoClock clock;
  private final RunQueue runs = new RunQueue(this::step);
  private final Deque<Packet> ahead = new ArrayDeque<>();
  private final List<Packet> held = new ArrayList<>();

  /** The latest times at which a frame shows. */
  private final NavigableSet<Long> shownUs = new TreeSet<>();

  /** The times of frames that the decoder should give. */
  private final NavigableSet<Long> expectedUs = new TreeSet<>();

  private @Nullable LongConsumer seek;
  private Skipping skipping;

  /** The samples before this one are done with. */
  private long firstIndex;

  private long aheadBytes;
  private long heldBytes;
  private long firstKeyUs = Work.NO_TIME;
  private @Nullable Packet key;
  private long soughtFromUs = Long.MIN_VALUE;
  private boolean followsWanted;
  private boolean inputEnded;
  private int pastLastSampleCount;

  /** {@code seek} moves the input, if it can be moved. */
  SampledPackets(
      Supplier<Optional<Packet>> input,
      @Nullable LongConsumer seek,
      MediaFormat track,
      SampleTimes times,
      long firstIndex,
      Skipping skipping) {
    this.input = input;
    this.seek = seek;
    this.clock = new VideoClock(track);
    this.times = times;
    this.firstIndex = firstIndex;
    this.skipping = skipping;
  }

  PacketRuns runs() {
    return runs;
  }

  /** Returns whether the packets so far reach a sample. */
  boolean reaches(long index) {
    return times.isTaken(index, clock.lastUs(), clock.endUs());
  }

  /** Returns the earliest frame that can be the one for a sample, and forgets those before it. */
  long takeExpectedUs(long sampleUs) {
    Long latestUs = expectedUs.floor(sampleUs);
    expectedUs.headSet(sampleUs, true).clear();
    return latestUs == null ? Long.MIN_VALUE : latestUs;
  }

  private boolean step() {
    lookAhead();
    Packet packet = pastLastSampleCount > LOOK_AHEAD_PACKETS ? null : ahead.poll();
    if (packet == null) {
      return false;
    }
    aheadBytes -= PacketBytes.estimate(packet);
    if (skipping == Skipping.NOTHING) {
      sendHeld();
      runs.send(packet);
    } else if (!packet.isKeyFrame() || !jumpsAt(packet)) {
      place(packet);
    }
    return true;
  }

  private void lookAhead() {
    while (!seesFarEnough() && (ahead.size() < 2 || aheadBytes < MAX_BYTES)) {
      Packet packet = input.get().orElse(null);
      if (packet == null) {
        inputEnded = true;
        return;
      }
      ahead.add(packet);
      aheadBytes += PacketBytes.estimate(packet);
      if (packet.timeUs() == Work.NO_TIME) {
        skipping = Skipping.NOTHING;
        continue;
      }
      clock.note(packet);
      if (givesFrame(packet)) {
        shownUs.add(packet.timeUs());
      }
      if (shownUs.size() > 4 * LOOK_AHEAD_PACKETS) {
        shownUs.pollFirst();
      }
    }
  }

  private boolean seesFarEnough() {
    return inputEnded || ahead.size() > LOOK_AHEAD_PACKETS;
  }

  private static boolean givesFrame(Packet packet) {
    return !packet.isDecodeOnly() && !packet.data().isEmpty();
  }

  private void place(Packet packet) {
    boolean wanted = isWanted(packet);
    if (packet.isKeyFrame()) {
      if (!isLedByWanted(packet)) {
        skipHeld();
      }
      firstKeyUs = firstKeyUs == Work.NO_TIME ? packet.timeUs() : firstKeyUs;
      key = packet;
    }
    // It may be the second field of the wanted frame.
    boolean completes = followsWanted && skipping == Skipping.GROUPS && !packet.isKeyFrame();
    if (wanted || completes) {
      sendHeld();
      runs.send(packet);
    } else {
      hold(packet);
    }
    if (wanted) {
      expect(packet);
    }
    followsWanted = wanted;
    if (givesFrame(packet) && key != null) {
      boolean isPast = times.indexFrom(packet.timeUs()) >= times.count();
      pastLastSampleCount = isPast ? pastLastSampleCount + 1 : 0;
    }
  }

  private boolean isWanted(Packet packet) {
    long timeUs = packet.timeUs();
    long index = Math.max(firstIndex, times.indexFrom(timeUs));
    if (!givesFrame(packet)) {
      return false;
    }
    // A sample before the first frame takes that frame. Only the decoder knows which it is, if the
    // track starts between key frames.
    boolean startsLate = timeUs > times.timeUs(firstIndex);
    if (key == null
        ? !packet.isKeyFrame() || startsLate || runs.hasSentAny()
        : startsLate && shownUs.lower(timeUs) == null) {
      return true;
    }
    if (index >= times.count() || (inputEnded && !reaches(index))) {
      return false;
    }
    Long nextUs = shownUs.higher(timeUs);
    return nextUs == null || nextUs > times.timeUs(index);
  }

  /** In an open GOP, the frames that show before a key frame need the group before it too. */
  private boolean isLedByWanted(Packet keyFrame) {
    long keyUs = keyFrame.timeUs();
    return (!inputEnded && ahead.stream().allMatch(packet -> packet.timeUs() < keyUs))
        || ahead.stream().anyMatch(packet -> packet.timeUs() < keyUs && isWanted(packet));
  }

  private void expect(Packet wanted) {
    if (key == null || wanted.timeUs() < firstKeyUs) {
      return;
    }
    if (skipping == Skipping.FRAMES) {
      expectedUs.add(wanted.timeUs());
    } else if (givesFrame(key)) {
      expectedUs.add(Math.min(key.timeUs(), wanted.timeUs()));
    }
    if (expectedUs.size() > MAX_EXPECTED) {
      expectedUs.pollFirst();
    }
  }

  private void hold(Packet packet) {
    held.add(packet);
    heldBytes += PacketBytes.estimate(packet);
    if (heldBytes > MAX_BYTES) {
      sendHeld();
    }
  }

  private void sendHeld() {
    held.forEach(
        packet -> runs.send(skipping == Skipping.FRAMES ? RunQueue.decodeOnly(packet) : packet));
    held.clear();
    heldBytes = 0;
  }

  private void skipHeld() {
    held.forEach(runs::skip);
    held.clear();
    heldBytes = 0;
  }

  /**
   * Seeks if the next sample lies some groups beyond a key frame. The seek then lands after all
   * that was decoded, so nothing is decoded twice.
   */
  private boolean jumpsAt(Packet keyFrame) {
    long keyUs = keyFrame.timeUs();
    if (keyUs < soughtFromUs) {
      // This file is read from its start for each seek.
      seek = null;
    }
    if (seek == null || key == null || inputEnded || !givesFrame(keyFrame)) {
      return false;
    }
    long index = times.indexFrom(keyUs);
    if (index <= firstIndex
        || index >= times.count()
        || times.timeUs(index) - keyUs <= 2 * (keyUs - key.timeUs()) + MIN_JUMP_US
        || ahead.getLast().timeUs() < keyUs
        || !ahead.stream().allMatch(packet -> leadsUpTo(index, packet))) {
      return false;
    }
    seek.accept(times.timeUs(index));
    skipHeld();
    runs.skip(keyFrame);
    ahead.clear();
    aheadBytes = 0;
    firstIndex = index;
    soughtFromUs = keyUs;
    followsWanted = false;
    return true;
  }

  private boolean leadsUpTo(long index, Packet packet) {
    return !packet.isDecodeOnly()
        && times.indexFrom(packet.timeUs()) == index
        && RunQueue.headersOf(packet).isEmpty();
  }
}
