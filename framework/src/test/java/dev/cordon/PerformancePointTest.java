package dev.cordon;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PerformancePointTest {
  @Test
  void thereAreThirtyThreeStandardPoints() {
    assertThat(PerformancePoint.STANDARD).hasSize(33).doesNotHaveDuplicates();
  }

  @Test
  void moreMacroblocksASecondDoNotCoverAHigherFrameRate() {
    assertThat(PerformancePoint.of(3840, 2160, 30).covers(PerformancePoint.of(1920, 1080, 60)))
        .isFalse();
    assertThat(PerformancePoint.of(3840, 2160, 60).covers(PerformancePoint.of(1080, 1920, 60)))
        .isTrue();
  }

  @Test
  void sizesAreRoundedUpToTheLargerBlock() {
    PerformancePoint point = new PerformancePoint(1920, 1080, 30, 120, 128, 64);

    assertThat(point.covers(PerformancePoint.of(1280, 720, 63))).isTrue();
    assertThat(point.covers(PerformancePoint.of(1280, 720, 64))).isFalse();
  }
}
