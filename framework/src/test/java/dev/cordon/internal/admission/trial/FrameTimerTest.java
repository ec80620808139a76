package dev.cordon.internal.admission.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FrameTimerTest {
  @Test
  void achievableRateIsThatOfTheSlowSecondsAndLeavesOutTheWarmUp() {
    FrameTimer timer = new FrameTimer();
    long nowMs = 0;
    while (timer.tick(nowMs * 1_000_000)) {
      nowMs += nowMs < 400 ? 100 : nowMs < 900 ? 5 : 10;
    }

    assertThat(timer.rate().achievable()).isCloseTo(104, within(5.0));
    assertThat(timer.rate().mean()).isCloseTo(133, within(1.0));
  }
}
