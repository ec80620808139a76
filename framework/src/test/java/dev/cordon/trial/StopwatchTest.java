package dev.cordon.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class StopwatchTest {
  @Test
  void achievableRateIsThatOfTheSlowSecondsAndLeavesOutTheWarmUp() {
    Stopwatch stopwatch = new Stopwatch();
    long nowMs = 0;
    while (stopwatch.tick(nowMs * 1_000_000)) {
      nowMs += nowMs < 400 ? 100 : nowMs < 900 ? 5 : 10;
    }

    assertThat(stopwatch.rate().achievable()).isCloseTo(104, within(5.0));
    assertThat(stopwatch.rate().mean()).isCloseTo(133, within(1.0));
  }
}
