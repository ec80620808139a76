package dev.cordon.containers;

import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The one timeline that a file's audio and video pass through. It starts at zero, and goes on where
 * the file's clock restarts or jumps. All tracks move by the same amount, so they stay in sync.
 */
final class Timeline {
  /** How far a clock may step before that counts as a jump, and not as jitter or a pause. */
  record Tolerance(long backwardUs, long forwardUs) {
    /** Broadcasts and joined files. A shorter gap is lost reception, which a player sits out. */
    static final Tolerance TRANSPORT = new Tolerance(250_000, 10_000_000);

    /** A recording may pause for any time, but only a join takes its clock back. */
    static final Tolerance RECORDING = new Tolerance(1_000_000, Long.MAX_VALUE);

    /** An edit list steps back on purpose. */
    static final Tolerance ANY = new Tolerance(Long.MAX_VALUE, Long.MAX_VALUE);

    static Tolerance of(String container) {
      return switch (container) {
        case ContainerNames.MPEG_TS, "mpeg-ps" -> TRANSPORT;
        case ContainerNames.MATROSKA, "flv" -> RECORDING;
        default -> ANY;
      };
    }
  }

  /** How far it looks for the other tracks' side of a jump. Muxers keep tracks closer than this. */
  private static final long LOOK_AHEAD_US = 2_000_000;

  private static final int LOOK_AHEAD_PACKETS = 2048;
  private static final long LOOK_AHEAD_BYTES = 32 << 20;

  /** Where one track stands. Its times are on the timeline. */
  private record Position(long offsetUs, long decodedUs, long decodedEndUs, long shownEndUs) {
    static Position unknown(long offsetUs) {
      return new Position(offsetUs, Work.NO_TIME, Work.NO_TIME, Work.NO_TIME);
    }

    boolean isKnown() {
      return decodedUs != Work.NO_TIME;
    }

    Position after(Packet packet) {
      long decodeUs = clockUs(packet) + offsetUs;
      long shownUs = Math.max(clockUs(packet), packet.timeUs()) + offsetUs;
      return new Position(
          offsetUs,
          decodeUs,
          decodeUs + packet.durationUs(),
          Math.max(shownEndUs, shownUs + packet.durationUs()));
    }

    /** Returns the least offset at which a packet overlaps nothing before it. */
    long offsetToFollowUs(Packet packet) {
      return Math.max(
          decodedEndUs - clockUs(packet), shownEndUs - Math.max(clockUs(packet), packet.timeUs()));
    }

    Position movedTo(long newOffsetUs) {
      return new Position(newOffsetUs, decodedUs, decodedEndUs, shownEndUs);
    }
  }

  private final Supplier<Optional<Packet>> source;
  private final Tolerance tolerance;
  private final long originUs;
  private final Map<Integer, Position> positions = new HashMap<>();
  private final Queue<Packet> ahead = new ArrayDeque<>();
  private long nowUs;
  private int jumpCount;

  /**
   * @param originUs what the file's clock reads at its start
   * @param offsetsUs for each audio and video track, what takes its first packets onto the timeline
   */
  Timeline(
      Supplier<Optional<Packet>> source,
      Tolerance tolerance,
      long originUs,
      Map<Integer, Long> offsetsUs) {
    this.source = source;
    this.tolerance = tolerance;
    this.originUs = originUs;
    resume(offsetsUs, 0);
  }

  /** Goes on after a seek that landed near a time, or at {@link Work#NO_TIME}. */
  void resume(Map<Integer, Long> offsetsUs, long timeUs) {
    offsetsUs.forEach((track, offsetUs) -> positions.put(track, Position.unknown(offsetUs)));
    ahead.clear();
    nowUs = timeUs;
  }

  Map<Integer, Long> offsetsUs() {
    return positions.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().offsetUs));
  }

  /** Returns how far decoding has come in the track that is furthest. */
  long nowUs() {
    return nowUs;
  }

  int jumpCount() {
    return jumpCount;
  }

  /** Returns whether all that it has taken from its source is passed on. */
  boolean isLevelWithSource() {
    return ahead.isEmpty();
  }

  Optional<Packet> read() {
    return (ahead.isEmpty() ? source.get() : Optional.of(ahead.remove())).map(this::place);
  }

  private Packet place(Packet packet) {
    Position position = positions.get(packet.track());
    if (position == null) {
      // Subtitles are too sparse to tell a jump by, so they follow the track that is furthest.
      return packet.shiftedBy(
          positions.values().stream()
              .max(Comparator.comparingLong(Position::decodedUs))
              .map(Position::offsetUs)
              .orElse(-originUs));
    }
    if (clockUs(packet) != Work.NO_TIME) {
      if (!fits(packet, position, nowUs)) {
        jumpCount++;
        position = position.movedTo(offsetAfterJumpUs(packet, position));
      }
      position = position.after(packet);
      positions.put(packet.track(), position);
      nowUs = Math.max(nowUs, position.decodedUs);
    }
    return packet.shiftedBy(position.offsetUs);
  }

  /** A track may fall silent for any time, as long as another goes on. */
  private boolean fits(Packet packet, Position position, long furthestUs) {
    long decodeUs = clockUs(packet) + position.offsetUs;
    if (position.isKnown() && position.decodedUs - decodeUs > tolerance.backwardUs) {
      return false;
    }
    return furthestUs == Work.NO_TIME
        || (position.isKnown() ? decodeUs - furthestUs : Math.abs(decodeUs - furthestUs))
            <= tolerance.forwardUs;
  }

  /** The first track to meet a jump works out the offset, and the others take it over. */
  private long offsetAfterJumpUs(Packet packet, Position position) {
    return positions.values().stream()
        .map(Position::offsetUs)
        .filter(offsetUs -> fits(packet, position.movedTo(offsetUs), nowUs))
        .min(Comparator.comparingLong(offsetUs -> Math.abs(clockUs(packet) + offsetUs - nowUs)))
        .orElseGet(() -> newOffsetUs(packet, position));
  }

  /** Returns the offset at which no track overlaps its own past. */
  private long newOffsetUs(Packet first, Position position) {
    if (!position.isKnown()) {
      return nowUs - clockUs(first);
    }
    lookAheadFrom(first);
    long offsetUs = position.offsetToFollowUs(first);
    Map<Integer, Position> beforeJump = new HashMap<>(positions);
    beforeJump.remove(first.track());
    for (Packet packet : ahead) {
      Position other = beforeJump.get(packet.track());
      if (other == null || !other.isKnown() || clockUs(packet) == Work.NO_TIME) {
        continue;
      }
      if (fits(packet, other, nowUs)) {
        beforeJump.put(packet.track(), other.after(packet));
      } else {
        beforeJump.remove(packet.track());
        if (Math.abs(clockUs(packet) - clockUs(first)) <= LOOK_AHEAD_US) {
          offsetUs = Math.max(offsetUs, other.offsetToFollowUs(packet));
        }
      }
    }
    return offsetUs;
  }

  private void lookAheadFrom(Packet first) {
    long sizeBytes = ahead.stream().mapToLong(Packet::sizeBytes).sum();
    while (ahead.size() < LOOK_AHEAD_PACKETS && sizeBytes < LOOK_AHEAD_BYTES) {
      Packet next = source.get().orElse(null);
      if (next == null) {
        return;
      }
      ahead.add(next);
      sizeBytes += next.sizeBytes();
      if (next.track() == first.track() && clockUs(next) > clockUs(first) + LOOK_AHEAD_US) {
        return;
      }
    }
  }

  private static long clockUs(Packet packet) {
    return packet.decodeTimeUs() == Work.NO_TIME ? packet.timeUs() : packet.decodeTimeUs();
  }
}
