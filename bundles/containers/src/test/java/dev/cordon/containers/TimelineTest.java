package dev.cordon.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
  private static final int VIDEO = 0;
  private static final int AUDIO = 1;
  private static final long HOUR_MS = 3_600_000;

  private final List<Packet> file = new ArrayList<>();

  /** Adds a packet of 100 ms for each time. */
  private void add(int track, long... timesMs) {
    for (long timeMs : timesMs) {
      file.add(
          new Packet(
              track, Bytes.EMPTY, timeMs * 1000, timeMs * 1000, 100_000, 0, MediaFormat.EMPTY));
    }
  }

  private List<Long> placedMs(int track, Timeline.Tolerance tolerance) {
    Queue<Packet> left = new ArrayDeque<>(file);
    Timeline timeline =
        new Timeline(
            () -> Optional.ofNullable(left.poll()), tolerance, 0, Map.of(VIDEO, 0L, AUDIO, 0L));
    return Stream.generate(timeline::read)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .filter(packet -> packet.track() == track)
        .map(packet -> packet.timeUs() / 1000)
        .toList();
  }

  private List<Long> placedMs(int track) {
    return placedMs(track, Timeline.Tolerance.TRANSPORT);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, HOUR_MS, -HOUR_MS})
  void allTracksMoveByWhatTheLongestNeeds(long restartMs) {
    add(VIDEO, 2000, 2100);
    add(AUDIO, 2000, 2100);
    add(VIDEO, restartMs);
    add(AUDIO, 2200, restartMs + 30);
    add(VIDEO, restartMs + 100);

    assertThat(placedMs(VIDEO)).containsExactly(2000L, 2100L, 2270L, 2370L);
    assertThat(placedMs(AUDIO)).containsExactly(2000L, 2100L, 2200L, 2300L);
  }

  @Test
  void oneWrongTimeLeavesTheRestInSync() {
    add(AUDIO, 0, 100);
    add(VIDEO, 0, HOUR_MS, 200);
    add(AUDIO, 200);

    assertThat(placedMs(VIDEO)).containsExactly(0L, 100L, 200L);
    assertThat(placedMs(AUDIO)).containsExactly(0L, 100L, 200L);
  }

  @Test
  void lostReceptionAndATrackThatPausesKeepTheirGaps() {
    add(AUDIO, 0);
    add(VIDEO, 0, 9000, 18_000);
    add(AUDIO, 18_000);

    assertThat(placedMs(VIDEO)).containsExactly(0L, 9000L, 18_000L);
    assertThat(placedMs(AUDIO)).containsExactly(0L, 18_000L);
  }

  @Test
  void trackThatStartsAfterAJumpJoinsIt() {
    add(VIDEO, 0, HOUR_MS);
    add(AUDIO, HOUR_MS + 50);

    assertThat(placedMs(AUDIO)).containsExactly(150L);
  }

  @Test
  void recordingMayPauseForLongButNotGoBack() {
    add(VIDEO, 0, HOUR_MS, 0);

    assertThat(placedMs(VIDEO, Timeline.Tolerance.RECORDING))
        .containsExactly(0L, HOUR_MS, HOUR_MS + 100);
    assertThat(placedMs(VIDEO, Timeline.Tolerance.ANY)).containsExactly(0L, HOUR_MS, 0L);
  }
}
