package dev.cordon.containers;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What one pass over a whole file found, where its header can't tell: its length, and the way to
 * each time.
 *
 * @param durationsUs by track
 * @param landmarks by their times; none if the clock never jumps, and FFmpeg can seek by it
 */
record Survey(
    long durationUs, Map<Integer, Long> durationsUs, NavigableMap<Long, Landmark> landmarks) {
  /** A place from which the timeline can be taken up. */
  record Landmark(long positionBytes, long timeUs, Map<Integer, Long> offsetsUs) {}

  /** A smaller transport stream is read whole sooner than it is sampled. */
  private static final long SMALL_BYTES = 1 << 20;

  private static final long LANDMARK_INTERVAL_US = 1_000_000;
  private static final long MAX_LANDMARKS = 10_000;

  /**
   * Returns nothing for a file whose header or whose ends tell all. It leaves the file as it is.
   */
  static Optional<Survey> ifNeeded(InputFile file) {
    if (!file.seekable() || !(lacksDuration(file) || mayJump(file))) {
      return Optional.empty();
    }
    try (Demuxer demuxer = Demuxer.open(file.reopen(), /* glance= */ false)) {
      demuxer.select(Set.of());
      demuxer.tracks().forEach(track -> track.setRead(track.keepsTime()));
      return Optional.of(of(demuxer))
          .filter(survey -> lacksDuration(file) || !survey.landmarks.isEmpty());
    }
  }

  /**
   * A browser writes its recording as it goes, and never returns to the header. The header of a
   * piece that starts late may count from zero or from there.
   */
  private static boolean lacksDuration(InputFile file) {
    return Timeline.Tolerance.of(file.container()).equals(Timeline.Tolerance.RECORDING)
        && (Field.FORMAT_DURATION.get(file.pointer()) <= 0
            || Origins.statedUs(file) > Timeline.Tolerance.TRANSPORT.forwardUs()
            || Field.FORMAT_DURATION_ESTIMATION_METHOD.getInt(file.pointer())
                > AvConstants.AVFMT_DURATION_FROM_STREAM);
  }

  private static boolean mayJump(InputFile file) {
    if (!file.isTransport() || file.source().sizeBytes().orElse(0) < SMALL_BYTES) {
      return file.isTransport();
    }
    try (InputFile again = file.reopen()) {
      return !ClockSamples.runSteadily(again);
    }
  }

  private static Survey of(Demuxer demuxer) {
    Timeline timeline = Origins.timelineOf(demuxer);
    long stepBytes = demuxer.file().source().sizeBytes().orElse(0) / MAX_LANDMARKS;
    NavigableMap<Long, Landmark> landmarks = new TreeMap<>();
    Landmark last = new Landmark(0, 0, timeline.offsetsUs());
    landmarks.put(Long.MIN_VALUE, last);
    Map<Integer, LongSummaryStatistics> spans = new HashMap<>();
    int jumps = 0;
    for (Optional<Packet> next = timeline.read(); next.isPresent(); next = timeline.read()) {
      Packet packet = next.get();
      if (packet.timeUs() != Work.NO_TIME) {
        LongSummaryStatistics span =
            spans.computeIfAbsent(packet.track(), unused -> new LongSummaryStatistics());
        span.accept(Math.max(0, packet.timeUs()));
        span.accept(packet.timeUs() + packet.durationUs());
      }
      long nowUs = timeline.nowUs();
      if (timeline.jumpCount() != jumps) {
        // From just before a jump, not every track would be seen on both sides of it.
        jumps = timeline.jumpCount();
        landmarks.tailMap(nowUs - 2 * LANDMARK_INTERVAL_US, false).clear();
        last = new Landmark(demuxer.positionBytes(), nowUs, Map.of());
      } else if (demuxer.file().isTransport()
          && timeline.isLevelWithSource()
          && nowUs - last.timeUs >= LANDMARK_INTERVAL_US
          && demuxer.positionBytes() - last.positionBytes > stepBytes) {
        last = new Landmark(demuxer.positionBytes(), nowUs, timeline.offsetsUs());
        landmarks.put(nowUs, last);
      }
    }
    return new Survey(
        spans.values().stream().mapToLong(LongSummaryStatistics::getMax).max().orElse(0),
        spans.entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    span -> span.getValue().getMax() - span.getValue().getMin())),
        jumps == 0 ? new TreeMap<>() : landmarks);
  }

  /** Returns the last landmark at or before a time, if the clock jumps. */
  Optional<Landmark> landmarkFor(long timeUs) {
    return Optional.ofNullable(landmarks.floorEntry(timeUs)).map(Map.Entry::getValue);
  }

  /** Puts the lengths that were found in place of those that were stated or guessed. */
  Contents correct(Contents stated, long sizeBytes) {
    if (durationUs <= 0) {
      return stated;
    }
    List<Track> tracks = new ArrayList<>();
    for (Track track : stated.tracks()) {
      MediaFormat format = track.format().without(Keys.DURATION_US);
      long lengthUs = durationsUs.getOrDefault(track.index(), 0L);
      tracks.add(
          new Track(
              track.index(), lengthUs > 0 ? format.with(Keys.DURATION_US, lengthUs) : format));
    }
    return new Contents(
        CodecParameters.withPositive(
            stated.format().with(Keys.DURATION_US, durationUs),
            Keys.BITRATE,
            Math.round(sizeBytes * 8e6 / durationUs)),
        tracks,
        stated.tags());
  }
}
