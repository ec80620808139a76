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
    Ground ground = new Ground();
    assertThat(ground.isNew(0, false)).isTrue();
    assertThat(ground.isNew(4096, false)).isFalse();
    assertThat(ground.isNew(0, true)).isTrue();
    assertThat(ground.isNew(Long.MAX_VALUE, false)).isTrue();
    ground.forget();
    assertThat(ground.isNew(0, false)).isTrue();
  }
}
