package dev.cordon.sandbox.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static final Duration TICK = Duration.ofSeconds(1);
  private static final Duration LIMIT = Duration.ofSeconds(2);

  @Test
  void waitsAddUpUntilThereIsProgressAndPausesDoNotCount() {
    StallClock clock = new StallClock();
    assertThat(
            Stream.of(true, false, false, true, false)
                .map(waiting -> clock.tick(waiting, TICK, LIMIT)))
        .containsOnly(false);
    assertThat(clock.tick(true, TICK, LIMIT)).isTrue();
    clock.noteProgress();
    assertThat(clock.tick(true, TICK, LIMIT)).isFalse();
  }

  @Test
  void readingTheSamePartAgainIsNoProgress() {
    VisitedRanges visited = new VisitedRanges();
    assertThat(visited.isNew(0, false)).isTrue();
    assertThat(visited.isNew(4096, false)).isFalse();
    assertThat(visited.isNew(0, true)).isTrue();
    assertThat(visited.isNew(Long.MAX_VALUE, false)).isTrue();
    visited.forget();
    assertThat(visited.isNew(0, false)).isTrue();
  }
}
