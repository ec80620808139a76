package dev.cordon.internal.job.track;

import static java.util.Objects.requireNonNull;

import dev.cordon.MediaExtractor;
import dev.cordon.Source;
import dev.cordon.internal.job.plan.Packets;
import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One input of a transcode: what is kept of it, and the packets of that. */
final class TranscodeInput {
  /** How far it reads for the first packet of each track, and how many early cues it keeps. */
  private static final int MAX_AHEAD_PACKETS = 128;

  private static final long MAX_AHEAD_BYTES = 8 << 20;
  private static final long TAIL_US = 500_000;

  private final WorkerSandbox sandbox;
  private final Source source;
  private final List<Track> tracks;
  private final Optional<Long> durationUs;
  private final boolean hasVideo;
  private final boolean canReopen;
  private final Set<Integer> subtitles;
  private final Queue<Packet> ahead = new ArrayDeque<>();
  private final Map<Integer, Packet> firstPackets = new HashMap<>();
  private @Nullable MediaExtractor extractor;
  private boolean isSelected;

  /** The cues that start before this were found before the seek. */
  private long cuesFromUs = Long.MIN_VALUE;

  /** Takes over an extractor that has not been read yet. */
  TranscodeInput(WorkerSandbox sandbox, Source source, MediaExtractor extractor, List<Track> kept) {
    this.sandbox = sandbox;
    this.source = source;
    this.extractor = extractor;
    this.tracks = kept;
    Contents contents = extractor.contents();
    this.durationUs = contents.format().get(Keys.DURATION_US);
    this.hasVideo = contents.firstVideo().isPresent();
    this.canReopen = source.path().isPresent() && extractor.isSeekable();
    this.subtitles =
        kept.stream()
            .filter(track -> TrackCategory.of(track.format()) == TrackCategory.SUBTITLES)
            .map(Track::index)
            .collect(Collectors.toSet());
  }

  String name() {
    return source.name();
  }

  List<Track> tracks() {
    return tracks;
  }

  Optional<Long> durationUs() {
    return durationUs;
  }

  boolean hasVideo() {
    return hasVideo;
  }

  /** Reads on until {@link #firstPacketOf} knows each track. The packets are kept for later. */
  void lookAhead() {
    MediaExtractor open = selected();
    long sizeBytes = 0;
    while (firstPackets.size() < tracks.size() - subtitles.size()
        && ahead.size() < MAX_AHEAD_PACKETS
        && sizeBytes < MAX_AHEAD_BYTES) {
      Packet packet = open.read().orElse(null);
      if (packet == null) {
        return;
      }
      ahead.add(packet);
      sizeBytes += packet.sizeBytes();
      if (!subtitles.contains(packet.track())) {
        firstPackets.putIfAbsent(packet.track(), Packets.withoutData(packet));
      }
    }
  }

  /** Returns the times and flags of a track's first packet, if {@link #lookAhead} came to that. */
  Optional<Packet> firstPacketOf(Track track) {
    return Optional.ofNullable(firstPackets.get(track.index()));
  }

  /** Returns where each video and audio track ends, or nothing if that can't be told. */
  Map<Integer, Long> endsUs() {
    List<Track> streams =
        tracks.stream().filter(track -> !subtitles.contains(track.index())).toList();
    Map<Integer, Long> endsUs = new HashMap<>();
    if (streams.stream().allMatch(track -> track.format().has(Keys.DURATION_US))) {
      streams.forEach(track -> endsUs.put(track.index(), track.format().require(Keys.DURATION_US)));
    } else if (canReopen && durationUs.isPresent()) {
      try (MediaExtractor tail = sandbox.openExtractor(source)) {
        tail.select(streams);
        tail.seekTo(Math.max(0, durationUs.get() - TAIL_US));
        for (Optional<Packet> next = tail.read(); next.isPresent(); next = tail.read()) {
          endsUs.merge(
              next.get().track(), next.get().timeUs() + next.get().durationUs(), Math::max);
        }
      }
    }
    return endsUs;
  }

  /** Closes a file until its turn comes. Any other source can be opened only once. */
  void setAside() {
    if (canReopen) {
      close();
    }
  }

  /** Gets ready to read from a time on, and returns whether it has sought that. */
  boolean startAt(long startUs) {
    if (extractor == null) {
      extractor = sandbox.openExtractor(source);
      if (!extractor.contents().tracks().containsAll(tracks)) {
        throw MediaException.malformed(name() + ": it changed while it was read; try again");
      }
    }
    return startUs > 0 && extractor.isSeekable() && subtitles.size() < tracks.size();
  }

  /** Goes to where a cut starts, or to {@code preRollUs} before it. */
  void seekTo(long startUs, long preRollUs) {
    if (!subtitles.isEmpty()) {
      keepCuesShowingAt(startUs);
    } else {
      ahead.clear();
    }
    selected().seekTo(startUs - preRollUs);
  }

  /** A cue may start long before the key frame that a seek lands on. */
  private void keepCuesShowingAt(long startUs) {
    MediaExtractor open = requireNonNull(extractor);
    open.select(tracks.stream().filter(track -> subtitles.contains(track.index())).toList());
    isSelected = false;
    ahead.removeIf(packet -> !subtitles.contains(packet.track()) || !showsAt(packet, startUs));
    for (Optional<Packet> next = open.read();
        next.isPresent() && next.get().timeUs() < startUs + TranscodeRun.MAX_SKEW_US;
        next = open.read()) {
      if (showsAt(next.get(), startUs) && ahead.size() < MAX_AHEAD_PACKETS) {
        ahead.add(next.get());
      }
    }
    cuesFromUs = startUs;
  }

  private static boolean showsAt(Packet cue, long timeUs) {
    return cue.timeUs() < timeUs && cue.timeUs() + cue.durationUs() > timeUs;
  }

  /** Has the extractor give the kept tracks alone. */
  MediaExtractor selected() {
    MediaExtractor open = requireNonNull(extractor);
    if (!isSelected) {
      open.select(tracks);
      isSelected = true;
    }
    return open;
  }

  Optional<Packet> read() {
    if (!ahead.isEmpty()) {
      return Optional.of(ahead.remove());
    }
    Optional<Packet> next = selected().read();
    while (next.isPresent()
        && next.get().timeUs() < cuesFromUs
        && subtitles.contains(next.get().track())) {
      next = selected().read();
    }
    return next;
  }

  List<String> warnings() {
    return extractor == null ? List.of() : extractor.warnings();
  }

  void close() {
    if (extractor != null) {
      extractor.close();
    }
    extractor = null;
    isSelected = false;
    ahead.clear();
  }
}
